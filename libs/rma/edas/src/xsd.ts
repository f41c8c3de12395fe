import { childForms, flatForms, topForms, type Field, type Form } from './forms';
import { FLAT_ELEMENT } from './xml/response';

function pattern({ picture: { numeric, signed, size, places }, date, codes }: Field): string {
  if (date) return String.raw`\d{1,2}/\d{2}/\d{4}`;
  if (codes) return codes.join('|');
  if (!numeric) return `.{1,${size}}`;
  const [sign, whole] = [signed ? '-?' : '', String.raw`\d{0,${size}}`];
  return places === 0 ? sign + whole : String.raw`${sign}${whole}(\.\d{0,${places}})?`;
}

/** Record numbers outgrow their pictures in a large file, and are never cut. */
const patternOf = (field: Field): string => (field.tag === 'TRANS_RECORD_NUM' ? String.raw`\d+` : pattern(field));

function fieldXsd(tag: string, fields: readonly Field[]): string {
  const either = [...new Set(fields.map(patternOf))].join('|');
  return `<xs:element name="${tag}"><xs:simpleType><xs:restriction base="xs:token"><xs:pattern value="(${either})?"/></xs:restriction></xs:simpleType></xs:element>`;
}

const namesOf = (forms: readonly Form[]): string[] => [...new Set(forms.map(({ name }) => name))];

/** XSD 1.0 allows an element one type in one place, so forms that share a name, as LRP's and LGM's do, are merged. */
function typeXsd(name: string, forms: readonly Form[], types: Map<string, string>): void {
  if (types.has(name)) return;
  types.set(name, '');
  const fields = forms.flatMap((form) => form.fields);
  const children = forms.flatMap((form) => (form.flat ? [] : (childForms[form.subject] ?? [])));
  for (const child of namesOf(children))
    typeXsd(
      child,
      children.filter((form) => form.name === child),
      types,
    );
  const sections = name === FLAT_ELEMENT ? ['FUND'] : namesOf(children);
  const members = [
    ...[...new Set(fields.map(({ tag }) => tag))].map((tag) =>
      fieldXsd(
        tag,
        fields.filter((field) => field.tag === tag),
      ),
    ),
    ...sections.map((section) => `<xs:element name="${section}" type="${section}"/>`),
  ];
  types.set(name, `  <xs:complexType name="${name}">\n${contentXsd(members, '    ')}  </xs:complexType>\n`);
}

function contentXsd(members: readonly string[], indent: string): string {
  const lines = [
    '<xs:choice minOccurs="0" maxOccurs="unbounded">',
    ...[...members, '<xs:group ref="notes"/>'].map((member) => `  ${member}`),
    '</xs:choice>',
    '<xs:attributeGroup ref="flags"/>',
  ];
  return lines.map((line) => `${indent}${line}\n`).join('');
}

/** The schema of files and responses, from the declarations. */
export function edasXsd(): string {
  const types = new Map<string, string>();
  for (const form of topForms) typeXsd(form.name, [form], types);
  typeXsd(FLAT_ELEMENT, flatForms, types);
  const top = [...namesOf(topForms), FLAT_ELEMENT].map((name) => `<xs:element name="${name}" type="${name}"/>`);
  const flag = (name: string, most: number): string =>
    `<xs:attribute name="${name}"><xs:simpleType><xs:restriction base="xs:token"><xs:pattern value="[1-${most}]"/></xs:restriction></xs:simpleType></xs:attribute>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<!-- Generated from libs/rma/edas/src/forms. Tags and pictures are RMA's and the envelope is Claimwire's: see edas.md. -->
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="EDAS">
    <xs:complexType>
${contentXsd([...top, '<xs:element name="UNKNOWN_SECTION" type="xs:anyType"/>'], '      ')}    </xs:complexType>
  </xs:element>
  <xs:attributeGroup name="flags">
    ${flag('process_flag', 9)}
    ${flag('change_flag', 3)}
  </xs:attributeGroup>
  <xs:group name="notes">
    <xs:choice><xs:element name="ERROR" type="note"/><xs:element name="WARNING" type="note"/></xs:choice>
  </xs:group>
  <xs:complexType name="note">
    <xs:simpleContent>
      <xs:extension base="xs:string"><xs:attribute name="code"/><xs:attribute name="tag"/></xs:extension>
    </xs:simpleContent>
  </xs:complexType>
${[...types.values()].join('')}</xs:schema>
`;
}
