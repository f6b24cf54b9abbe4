// A value with typed arrays in it, as bytes: the length of a JSON head (uint32, little-endian), the head, and then
// the arrays, each at a multiple of 8 bytes so that they can be viewed in place.

export const PACKET_TYPE = 'application/vnd.shockline.packet';

/** With this header a route's refusal comes with status 200, since a browser logs any other as an error. */
export const QUIET_FAULTS_HEADER = 'Shockline-Quiet-Faults';

const ARRAY_TYPES = { Float64Array, Float32Array, Int32Array, Uint32Array, Uint8Array };
type ArrayTypeName = keyof typeof ARRAY_TYPES;
const ARRAY_TYPE_NAMES = Object.keys(ARRAY_TYPES) as ArrayTypeName[];

const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

/** The packet in pieces that share memory with the value's arrays. */
export function packetChunks(value: unknown): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  let offset = 0;
  const json = JSON.stringify(value ?? null, function (this: Record<string, unknown>, key, item: unknown) {
    if (typeof item === 'number' && !Number.isFinite(item)) return { $number: String(item) };
    // A Node Buffer has been through its toJSON by now.
    const array = this[key];
    if (!ArrayBuffer.isView(array)) return item;
    const type = ARRAY_TYPE_NAMES.find((name) => array instanceof ARRAY_TYPES[name]);
    if (!type) throw new TypeError(`A packet cannot hold a ${array.constructor.name}.`);
    const bytes = array.byteLength;
    const reference = { $array: type, offset, bytes };
    arrays.push(
      new Uint8Array(array.buffer, array.byteOffset, bytes),
      new Uint8Array(aligned(bytes) - bytes),
    );
    offset += aligned(bytes);
    return reference;
  });
  const text = new TextEncoder().encode(json);
  const head = new Uint8Array(aligned(4 + text.length));
  new DataView(head.buffer).setUint32(0, text.length, true);
  head.set(text, 4);
  return [head, ...arrays.filter((chunk) => chunk.length > 0)];
}

export function joinChunks(chunks: Iterable<Uint8Array>): Uint8Array<ArrayBuffer> {
  const all = [...chunks];
  const joined = new Uint8Array(all.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of all) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

export function encodePacket(value: unknown): Uint8Array<ArrayBuffer> {
  return joinChunks(packetChunks(value));
}

/** The arrays of the result are views of one buffer. Throws on a malformed packet. */
export function decodePacket(packet: Uint8Array): unknown {
  const bytes = packet.byteOffset % 8 === 0 ? packet : new Uint8Array(packet);
  const headLength = new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0, true);
  const start = aligned(4 + headLength);
  if (start > bytes.length) throw new RangeError('The packet is cut short.');
  return JSON.parse(new TextDecoder().decode(bytes.subarray(4, 4 + headLength)), (_key, item) => {
    if (item === null || typeof item !== 'object') return item;
    if ('$number' in item) return Number(item.$number);
    if (!ARRAY_TYPE_NAMES.includes(item.$array)) return item;
    if (!(item.offset >= 0 && start + item.offset + item.bytes <= bytes.length)) {
      throw new RangeError('The packet is cut short.');
    }
    const ArrayType = ARRAY_TYPES[item.$array as ArrayTypeName];
    const length = item.bytes / ArrayType.BYTES_PER_ELEMENT;
    return new ArrayType(bytes.buffer as ArrayBuffer, bytes.byteOffset + start + item.offset, length);
  });
}
