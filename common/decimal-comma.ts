export const isCommaDecimal = (word: string): boolean => /^[-+]?\d*,\d+([ed][-+]?\d+)?$/i.test(word);

/** A line of numbers with points for its decimal commas, if semicolons or tabs part them. Else the line as it is. */
export function pointedLine(line: string): string {
  const words = line
    .split(/[;\t]/)
    .map((word) => word.replaceAll('"', '').trim())
    .filter(Boolean);
  const areNumbers = words.every((word) => isCommaDecimal(word) || /^[-+]?\d+([ed][-+]?\d+)?$/i.test(word));
  return words.length > 1 && areNumbers ? words.join(' ').replaceAll(',', '.') : line;
}
