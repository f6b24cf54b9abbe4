/** Edits (insert, delete, replace, swap neighbours) that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [row, above] = [[i], rows[i - 1]];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

const plain = (word: string): string => word.toLowerCase().replace(/[-_ ]/g, '');

/** The known word that `word` is most likely a slip for, if any is near enough. */
export function nearestWord(word: string, known: Iterable<string>): string | undefined {
  const typed = plain(word);
  let nearest: string | undefined;
  let allowed = Math.min(3, Math.floor(typed.length / 3));
  for (const candidate of known) {
    if (Math.abs(plain(candidate).length - typed.length) > allowed) continue;
    const distance = editDistance(typed, plain(candidate));
    if (distance <= allowed) [nearest, allowed] = [candidate, distance - 1];
  }
  return nearest;
}

/** Users' text, shortened and quoted for a message of one line. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** The end of a message about an unknown word: the likely one, or else all that would do. */
export function suggest(word: string, known: Iterable<string>): string {
  const words = [...known];
  const nearest = nearestWord(word, words);
  if (nearest !== undefined) return `did you mean ${quote(nearest)}?`;
  if (words.length === 0) return 'there are none';
  return `expected one of ${words.slice(0, 40).join(', ')}${words.length > 40 ? ', ...' : ''}`;
}
