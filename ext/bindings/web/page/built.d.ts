// What tools/build.ts puts into the bundle.

declare const RECIPES: [name: string, sql: string][];
declare const SIGNATURES: Record<string, string>;

declare module '*.csv' {
  const text: string;
  export default text;
}
