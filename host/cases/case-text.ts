import { InputError } from '../../common/input-error.ts';
import { decodeText } from '../../meshes/formats/text.ts';
import { CaseDocument } from '../../solver/case/document.ts';
import { readBytes } from '../disk/files.ts';

/** Room for the longest case that the parser takes, in any encoding. */
const CASE_BYTES = 4e6;
const CARRIAGE_RETURN = 13;

export async function readCaseText(path: string): Promise<string> {
  return decodeText(await readBytes(path, CASE_BYTES), path);
}

/** Whatever the file's encoding and line ends. */
export async function holdsText(path: string, text: string): Promise<boolean> {
  const plain = (each: string): string => each.replace(/\r\n?/g, '\n');
  return plain(await readCaseText(path)) === plain(text);
}

/** With the line endings of the file that it is to replace. */
export async function withLineEndsOf(path: string, text: string): Promise<string> {
  const old = await readBytes(path, CASE_BYTES).catch(() => new Uint8Array());
  return old.includes(CARRIAGE_RETURN) ? text.replace(/\r?\n/g, '\r\n') : text;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** JSON is YAML too, so only a .json file may need another text. */
export function inFormatOf(path: string, text: string): string {
  if (!/\.json$/i.test(path) || isJson(text)) return text;
  const document = CaseDocument.read(text, path);
  if (document.errors.length > 0)
    throw new InputError('The case is not valid YAML, so it cannot become JSON. Save it as .yaml.', {
      file: path,
    });
  return `${JSON.stringify(document.data(), undefined, 2)}\n`;
}
