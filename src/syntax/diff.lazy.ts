import { createTwoFilesPatch, diffArrays, FILE_HEADERS_ONLY } from 'diff';

export function diffLists(
  before: string[],
  after: string[],
): { value: string[]; added: boolean; removed: boolean }[] {
  return diffArrays(before, after);
}

export function unifiedDiff(oldName: string, newName: string, before: string, after: string): string {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(oldName, newName, before, after, undefined, undefined, options);
}
