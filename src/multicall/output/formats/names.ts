export const formats = ["table", "grid", "tsv", "csv", "json", "jsonl"] as const;

export type Format = (typeof formats)[number];
