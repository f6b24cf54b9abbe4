import * as z from 'zod';
import { caseSchema } from '../../solver/case/schema.ts';
import { isMapping, type Mapping } from './keys.ts';

/** What the forms read of the case's JSON Schema. */
export interface Spec {
  type?: string | string[];
  title?: string;
  description?: string;
  default?: unknown;
  examples?: unknown[];
  const?: string | number;
  enum?: (string | number)[];
  anyOf?: Spec[];
  oneOf?: Spec[];
  properties?: Record<string, Spec>;
  required?: string[];
  additionalProperties?: Spec | boolean;
  prefixItems?: Spec[];
  items?: Spec | boolean;
  minItems?: number;
  maxItems?: number;
  /** The variables of a formula. */
  formula?: string[];
  /** Required, unless the case has a free stream. */
  suppliedByFreestream?: boolean;
}

export const CASE_SPEC = z.toJSONSchema(caseSchema, { io: 'input' }) as Spec;

/** The spec of a key that does not lie within a union. */
export function specAt(key: string): Spec {
  return key.split('.').reduce((spec, step) => spec.properties?.[step] ?? {}, CASE_SPEC);
}

export function variantsOf(spec: Spec): Spec[] {
  const options = spec.formula ? undefined : (spec.anyOf ?? spec.oneOf);
  return options ? options.flatMap(variantsOf) : [spec];
}

export function itemSpec(spec: Spec): Spec {
  const item = spec.prefixItems?.[0] ?? spec.items ?? spec.additionalProperties;
  return typeof item === 'object' ? item : {};
}

export const isList = (spec: Spec): boolean => spec.type === 'array';
export const isGroup = (spec: Spec): boolean => spec.type === 'object';

export type FieldKind =
  'text' | 'boxes' | 'points' | 'choice' | 'flags' | 'switch' | 'group' | 'variants' | 'list' | 'names';

/** Which control edits a value. */
export function kindOf(spec: Spec): FieldKind {
  const variants = variantsOf(spec);
  const list = variants.find(isList);
  if (variants.length > 1 && variants.some(isGroup)) return 'variants';
  if (isGroup(spec)) return spec.properties ? 'group' : 'names';
  if (spec.type === 'boolean') return 'switch';
  if (spec.enum) return 'choice';
  if (list && itemSpec(list).enum) return 'flags';
  if (!isList(spec)) return 'text';
  if (variantsOf(itemSpec(spec)).some(isGroup)) return 'list';
  if (isList(itemSpec(spec))) return 'points';
  return (spec.prefixItems?.length ?? spec.maxItems ?? Infinity) <= 2 ? 'boxes' : 'text';
}

/** The key that tells a union's mappings apart, such as `generator`, and its value in this one. */
export function tagOf({ properties = {} }: Spec): { key: string; value: string | number } | undefined {
  for (const [key, { const: value }] of Object.entries(properties))
    if (value !== undefined) return { key, value };
  return undefined;
}

/** Which variant a value is written as; −1 if none. */
export function variantIndex(variants: Spec[], value: unknown): number {
  if (!isMapping(value)) return value === undefined ? -1 : variants.findIndex((variant) => !isGroup(variant));
  const fit = (variant: Spec): number => {
    const { properties } = variant;
    const tag = tagOf(variant);
    if (!properties) return -1;
    if (!tag) return Object.keys(value).filter((key) => key in properties).length;
    return (value[tag.key] ?? properties[tag.key].default) === tag.value ? Infinity : -1;
  };
  const fits = variants.map(fit);
  return Math.max(...fits) < 0 ? -1 : fits.indexOf(Math.max(...fits));
}

/** A first value for a spec. It keeps what `old.value` holds under keys that mean the same in both. */
export function starter(spec: Spec, old?: { spec?: Spec; value: unknown }): unknown {
  const [first] = variantsOf(spec);
  if (!isGroup(first)) return spec.default ?? spec.examples?.[0] ?? 0;
  const tag = tagOf(first);
  const same = (key: string): boolean =>
    JSON.stringify(first.properties?.[key] ?? null) === JSON.stringify(old?.spec?.properties?.[key]);
  const kept = Object.entries(isMapping(old?.value) ? old.value : {}).filter(([key]) => same(key));
  // An untagged variant is known by its keys alone, so they are written out.
  const defaults = Object.entries(tag || !old ? {} : (first.properties ?? {})).map(([key, item]) => [
    key,
    item.default ?? (isList(item) && first.required?.includes(key) ? [] : undefined),
  ]);
  return {
    ...(tag && { [tag.key]: tag.value }),
    ...Object.fromEntries(defaults.filter(([, value]) => value !== undefined)),
    ...(first.examples?.[0] as Mapping | undefined),
    ...Object.fromEntries(kept),
  };
}
