import { defineStore } from 'pinia';
import { reactive, ref } from 'vue';
import type { FigureTexts } from './use-figure.ts';

/** What was set in the Figure and Movie dialogs, which outlives them: a figure is seldom right at the first try. */
export const useFigureSettings = defineStore('figure-settings', () => ({
  pixels: reactive({ figure: { width: 1600, height: 1000 }, movie: { width: 1280, height: 720 } }),
  white: ref(true),
  frameRate: ref(15),
  /** By plot, and only what the user has typed, so that the rest goes on following the plot. */
  typed: reactive(new Map<string, FigureTexts>()),
}));
