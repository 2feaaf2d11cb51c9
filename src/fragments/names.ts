const LOG = 'change[-_]?logs?|changes?|news|release[-_]?notes?|relnotes|whats[-_]?new';
const PENDING = '[@._]?(?:unreleased|upcoming|pending|fragments?|entries|next)';

/** Folders that nothing but fragments is kept in. */
export const TELLING_NAME = new RegExp(
  '^(?:.*?/)??(?:' +
    `[._]?(?:${LOG})(?:\\.d|[-_./]?${PENDING}[\\w.-]*)|(?:unreleased|upcoming|pending)[-_](?:${LOG})|` +
    '\\.(?:changelogs?|changesets?|chloggen|unreleased)|release[-_]?notes/notes)(?=/)',
  'i',
);

/** Folders that hold fragments in some projects, and posts, migrations or source in others. */
export const POSSIBLE_NAME = new RegExp(`^(?:.*?/)??[._]?(?:${LOG}|unreleased)(?=/)`, 'i');

/** The files that the tools keep their settings in. */
export const SETTINGS_FILE =
  /(?:^|\/)(?:towncrier\.toml|pyproject\.toml|setup\.cfg|tox\.ini|scriv\.ini|\.changie\.ya?ml|\.changeset\/config\.json)$/;

/** The folder that `init --fragments` names. */
export const OWN_FOLDER = 'changelog.d';

/** The reason of a folder that the config lists. */
export const LISTED = 'the config names it';
