declare module '@citation-js/core' {
  export const plugins: {
    input: { data(text: string, type: '@ris/file'): Record<string, string | string[]>[] };
  };
}

declare module '@citation-js/plugin-ris';
