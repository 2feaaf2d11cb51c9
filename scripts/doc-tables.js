import { parse } from 'yaml';

const code = (value) =>
  `\`${typeof value === 'string' ? value.replaceAll('\n', '\\n') : JSON.stringify(value)}\``;
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
const levelOf = (setting) => [setting ?? 'off'].flat()[0];
const linkTo = (id) => `[\`${id}\`](rules/${id}.md)`;

function ruleHeader({ id, meta }, presets) {
  const others = Object.keys(presets).filter((name) => name !== 'auto' && presets[name].rules[id]);
  const facts = [
    `Under \`auto\`: ${levelOf(presets.auto.rules[id])}.`,
    others.length > 0 && `Set by ${others.map(code).join(', ')}.`,
    meta.format && `Only for ${meta.format === 'json' ? 'changelog.json' : 'Markdown'}.`,
    meta.fixable && '`--fix` mends it.',
  ];
  const options = Object.entries(meta.options ?? {}).map(
    ([name, { default: value, description, enum: values }]) => [
      code(name),
      code(JSON.stringify(value)),
      description + (values ? ` One of ${values.map(code).join(', ')}.` : ''),
    ],
  );
  return [
    meta.description,
    facts.filter(Boolean).join(' '),
    options.length > 0 && table(['Option', 'Default', 'Meaning'], options),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function presetSection(name, { description, extends: parent, style = {}, rules }) {
  const settings = Object.entries(rules).map(([id, setting]) => {
    const [level, options] = [setting].flat();
    return `${linkTo(id)}${options ? ` ${code(options)}` : ''}${level === 'warn' ? ' (warning)' : ''}`;
  });
  const facts = [
    ['Builds on', parent && code(parent)],
    ['Release', style.releaseHeading && code(style.releaseHeading)],
    ['Open release', style.unreleasedHeading && code(style.unreleasedHeading)],
    [
      'Groups',
      style.defaultArea
        ? 'areas, in alphabetical order'
        : style.groups?.map((group) => group.name).join(', '),
    ],
    ['Rules', settings.join(', ')],
  ];
  return `### ${name}\n\n${description}\n\n${facts
    .filter(([, value]) => value)
    .map(([key, value]) => `- ${key}: ${value}`)
    .join('\n')}`;
}

function keyRows(schema, prefix = '') {
  return Object.entries(schema.properties).flatMap(([key, property]) => {
    const name = prefix + key;
    const inner = property.items?.properties
      ? keyRows(property.items, `${name}[].`)
      : property.properties && key !== 'rules'
        ? keyRows(property, `${name}.`)
        : [];
    const values = property.enum && key !== 'preset' ? ` One of ${property.enum.map(code).join(', ')}.` : '';
    return [[code(name), property.description + values], ...inner];
  });
}

/** Each generated part of the docs, as its file, its name there and its text. */
export function generatedSections({
  builtInRules,
  PRESETS,
  DEFAULT_POLICY,
  IGNORED,
  GATE_MESSAGES,
  schema,
  manifest,
}) {
  const { inputs, outputs } = parse(manifest);
  const levels = ['error', 'warn', 'off'];
  const auto = (rule) => levelOf(PRESETS.auto.rules[rule.id]);
  const ranked = builtInRules.toSorted((a, b) => levels.indexOf(auto(a)) - levels.indexOf(auto(b)));
  const keys = keyRows(schema);
  const isStyle = ([name]) => name.startsWith('`style.');
  const named = Object.entries(PRESETS).filter(([name]) => name !== 'auto');
  return [
    [
      'docs/rules.md',
      'rules',
      table(
        ['Rule', '`auto`', 'Fix', 'Reports'],
        ranked.map((rule) => [
          linkTo(rule.id),
          auto(rule),
          rule.meta.fixable ? 'yes' : '',
          rule.meta.description,
        ]),
      ),
    ],
    ['docs/presets.md', 'presets', named.map(([name, preset]) => presetSection(name, preset)).join('\n\n')],
    [
      'docs/config.md',
      'keys',
      table(
        ['Key', 'Meaning'],
        keys.filter((row) => !isStyle(row)),
      ),
    ],
    ['docs/config.md', 'style', table(['Key', 'Meaning'], keys.filter(isStyle))],
    [
      'docs/gate.md',
      'policy',
      ['skipLabels', 'skipAuthors', 'skipTypes']
        .map((key) => `- \`gate.${key}\`: ${DEFAULT_POLICY[key].map(code).join(', ')}`)
        .join('\n'),
    ],
    [
      'docs/ignored.md',
      'ignored',
      Object.entries(IGNORED)
        .map(
          ([kind, globs]) =>
            `- **${kind}:** ${globs.map((glob) => code(glob.replace(/^\*\*\//, '').replace(/\/\*\*\/\*$/, '/'))).join(', ')}`,
        )
        .join('\n'),
    ],
    [
      'docs/gate.md',
      'messages',
      table(
        ['Id', 'Meaning'],
        Object.entries(GATE_MESSAGES).map(([id, { description }]) => [code(id), description]),
      ),
    ],
    [
      'docs/action.md',
      'inputs',
      table(
        ['Input', 'Default', 'Meaning'],
        Object.entries(inputs).map(([name, input]) => [
          code(name),
          input.default ? code(input.default) : '',
          input.description,
        ]),
      ),
    ],
    [
      'docs/action.md',
      'outputs',
      table(
        ['Output', 'Meaning'],
        Object.entries(outputs).map(([name, output]) => [code(name), output.description]),
      ),
    ],
    ...builtInRules.map((rule) => [`docs/rules/${rule.id}.md`, 'rule', ruleHeader(rule, PRESETS)]),
  ];
}
