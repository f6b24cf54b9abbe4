import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../common/input-error.ts';
import { tableFunction } from '../../solver/case/table.ts';
import { caseText, problemOf, stateAt } from './support.ts';

const PROFILE = 'y,T,u\n0,300,0\n0.5,310,4\n2,290,1\n';
const ROWS = '0 300 0\n0.5 310 4\n2 290 1\n';
const ZONES = `variables="y","T","u"\nzone,t="x/H = 1"\n0 1 2\n1 1 3\nzone t=far\n# note\n${ROWS}`;
const read = (text, columns = { argument: 'y', value: 'u' }) => tableFunction(text, columns, 'a.csv');
const samples = (table) => [-1, 0.25, 0.5, 1.5, 9].map(table);

describe('a table', () => {
  it('serves as a function in formulas, also from a UTF-16 file', async () => {
    const text = caseText({
      tables: { inlet: { file: 'data/é.csv', value: 'u' } },
      initial: { rho: 1, u: '2*inlet(y)', p: 1 },
    });
    const { initial } = await problemOf(text, [], {
      'data/é.csv': Buffer.from(`\ufeff${PROFILE}`, 'utf16le'),
    });
    expect(stateAt(initial, 0, 0.25)[1]).toBe(4);
  });

  it.each([
    ['commas', PROFILE],
    ['semicolons', `sep=;\n${PROFILE.replaceAll(',', ';')}`],
    ['tabs', PROFILE.replaceAll(',', '\t')],
    ['decimal commas and semicolons', PROFILE.replaceAll(',', ';').replace('0.5', '0,5')],
    ['decimal commas and tabs', 'y\tT\tu\n0,0\t300\t0\n5,0E-1\t310,125\t4,000\n2\t290\t1'],
    ['decimal commas in quotes', 'y,T,u\n0,300,0\n"0,5",310,"4,0"\n2,290,1'],
    ['aligned columns', PROFILE.replaceAll(',', '   ').replace(/^/gm, ' ')],
    ['quotes and spaces', PROFILE.replace(/[\w.]+/g, '"$&"').replace('"u"', ' "U"')],
    [
      'comments, empty rows and trailing commas',
      `# inlet; measured\n\n${PROFILE.replaceAll('\n', ',\n,,\n')}`,
    ],
    ['a title', `Inlet profile, run 3\n\n${PROFILE}`],
    ['a falling argument and Fortran exponents', 'y,T,u\n2,290,1\n5D-1,310,+4.\n0,300,0'],
    ['another separator on each line', 'y T u\n0\t300\t0\n0.5, 310,\t4\n2;290;1'],
    ['blanks and tabs on one line', 'y\tT\tu\n0  300\t0\n0.5\t\t310 4\n2\t290\t1'],
    ['titles that hold numbers', `Run 3 at 300 K\nMach,0.5\nRe,1e6,x\n${PROFILE}`],
    ['a row of units', PROFILE.replace('\n', '\n[m],1,-\n')],
    ['units in the headings', PROFILE.replace('y,T,u', 'y (m) T (K) u (m/s)')],
    ['a heading on two lines', PROFILE.replace('T,', '"T\nin K",')],
    ['headings on a comment line', `# Columns: y T u\n# from run 12\n${ROWS}`],
    ["Eilmer's numbered headings", `# 1:y 2:T 3:u\n${ROWS}`],
    ['a count above and a note below', `% y T u\n3\n${ROWS}Measured by the group in 1985`],
    ['labels and remarks beside the rows', 'at,y,u\nwall,0,0\nmid,0.5,4 # peak\nedge,2,1'],
    ['a gap in a column that is not used', PROFILE.replace('300', 'NaN').replace('310', '')],
    ['fields that touch', 'y T u\n0.0-3.0E+02 0.0\n0.5-3.1E+02 4.0\n2.0-2.9E+02 1.0'],
    ['a Tecplot header', `TITLE="a 1"\nVARIABLES = "y"\n"T, in K" "u"\nZONE T="b",\n I=3, F=POINT\n${ROWS}`],
    ["Tecplot's BLOCK order", 'variables=y T u\nzone i=3 datapacking=block\n0 0.5 2 300 310\n290 0 4\n1'],
    ['Tecplot points that span lines', 'VARIABLES=y,T,u\n0 300\n0\n0.5 310\n4\n2 290\n1'],
    [
      'Tecplot line segments',
      'VARIABLES=y u\nZONE N=3 E=2 ZONETYPE=FELINESEG DATAPACKING=POINT\n2 1\n0 0\n.5 4\n2 3\n3 1',
    ],
    ["SU2's unordered points", 'NMARK= 1\nMARKER_TAG= in\nNROW=3\nNCOL=2\n# Y  U\n0.5\t4\n0\t0\n2\t1'],
    ["Fluent's profile", '((inlet point 3)\n(y\n0.5 0\n2)\n(T 310 300 290)\n(u 4 0 1)\n)'],
    ["Fluent's XY plot", '(title "U")\n(labels "y" "u")\n\n((xy/key/label "in")\n0\t0\n0.5\t4\n2\t1\n)'],
    ["CFX's profile", '[Name]\nin\n[Spatial Fields]\ny\n[Data]\ny [ m ], u [ m s^-1 ]\n2, 1\n0, 0\n0.5, 4'],
    ["OpenFOAM's list", '// y u v w\n3\n(\n(0 (0 0 0))\n(0.5 (4 0 0))\n(2 (1 0 0))\n);'],
  ])('interpolates, and is level beyond its ends, with %s', (_, text) => {
    expect(samples(read(text))).toEqual([0, 2, 4, 2, 1]);
  });

  it('needs no headings, and steps where an argument repeats', () => {
    expect([0.99, 1].map(read('0 5\n1 5\n1 7\n2 7', { argument: 1, value: 2 }))).toEqual([5, 7]);
  });

  it.each([
    ['y;u\n0,5;1.000\n1,5;2.000', /line 2: "0,5" has a decimal comma/],
    ['y\tu\n0\t101,325\n1\t99,000', /line 2: "101,325" has a decimal comma/],
    [PROFILE.replace('0.5', '0,5'), /line 3: .*decimal comma/],
    [PROFILE.replace('0.5', '3'), /line 4: the argument column must rise or fall/],
    [PROFILE.replace(',4', ',n/a'), /line 3: expected a number in column 3, found "n\/a"/],
    [PROFILE.replace('0.5', '#DIV/0!'), /line 3: expected a number in column 1/],
    [PROFILE.replace(',310', ''), /line 3: /],
    [PROFILE.replace('u', 'v'), /line 1: no column is headed "u"; expected one of y, T, v/],
    [PROFILE.replace('T', 'u'), /several columns/],
    [PROFILE.replace('310', '"310'), /line 3: a quotation mark/],
    ['y,u\n', /at least two rows/],
    ['y,u\n0,5,1,5\n1,5,2,5', /line 2: .*decimal comma/],
    ['y u\n0,5 1,5\n1,5 2,5', /line 2: "0,5" has a decimal comma/],
    ['y;u\n1 000;1\n2 000;2', /line 2: expected a number in column 1, found "1 000"/],
    [PROFILE.replace('0,300', 'O.0,300'), /line 2: expected a number in column 1/],
    [PROFILE.replace('0,300', 'about 0,300'), /line 2: expected a number in column 1/],
    [PROFILE.replace('0,300,0', '0'), /line 2: this row has 1 of the table's 3/],
    [`y T u\n0 300 0 at the wall itself\n0.5 310 4\n2 290 1`, /line 2: this row has 7 columns/],
    [`${PROFILE}3.0.280.0`, /line 5: /],
    [`${PROFILE}3,280`, /line 5: this row has 2 of the table's 3/],
    [`${PROFILE}n/a,n/a,n/a`, /line 5: expected a number/],
    [`y u\n${ROWS}`, /line 1: this line has 2 headings but the rows below have 3/],
    ['y u\n1 0\n1 2', /is 1 in every row/],
    [`${PROFILE}second run\n${ROWS}`, /2 zones .*: 1 "y,T,u" \(line 2\), 2 "second run" \(line 6\)/],
    [ZONES, /2 zones .*: 1 "x\/H = 1" \(line 3\), 2 "far" \(line 7\)/],
    [`VARIABLES=y T u\nZONE I=4\n${ROWS}`, /line 2: this zone has 9 values, which are not 4 points/],
    [`VARIABLES=y T u\nZONE\n${ROWS}lost\n3 280 0`, /line 6: /],
    ['((inlet point 3) (y 0 1 2)\n(u 0 1', /line 2: "u" has 2 of the 3 values/],
  ])('is refused: %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it('takes a zone by its name or number', () => {
    const zone = (name) => read(ZONES, { argument: 'y', value: 'u', zone: name });
    expect([zone(1)(0.5), zone('X/H=1')(0.5), zone(2)(0.5), zone('far')(0.5)]).toEqual([2.5, 2.5, 4, 4]);
    expect(() => zone(3)).toThrow(/no zone is called "3"; choose one/);
  });

  it('sorts its rows when asked', () => {
    expect(samples(read('2 1\n0 0\n0.5 4', { argument: 1, value: 2, sort: true }))).toEqual([0, 2, 4, 2, 1]);
  });

  it('keeps every row, whatever mix of separators they have', () => {
    const separator = fc.constantFrom(' ', '   ', '\t', ',', ', ', ';', ' \t ', ',\t');
    const property = fc.property(fc.array(fc.tuple(separator, fc.integer()), { minLength: 2 }), (rows) => {
      const text = rows.map(([gap, value], n) => `${n / 4}${gap}${value / 8}`).join('\n');
      const table = read(`y u\n${text}`);
      return rows.every(([, value], n) => table(n / 4) === value / 8);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  it('gives finite values or names its file, however it is damaged', () => {
    const property = fc.property(
      fc.constantFrom(PROFILE, ZONES.replace(/zone,[^]*(?=zone)/, ''), '((inlet point 2) (y 0 1) (u 1 3))'),
      fc.nat(2 * PROFILE.length),
      fc.nat(8),
      fc.string({ maxLength: 3 }),
      (text, at, cut, added) => {
        let values;
        try {
          values = samples(read(text.slice(0, at) + added + text.slice(at + cut)));
        } catch (error) {
          return error instanceof InputError && error.place.file === 'a.csv';
        }
        return values.every(Number.isFinite);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});
