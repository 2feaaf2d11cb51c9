export const generatedSections = () => [];
