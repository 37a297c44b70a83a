import { expect, test } from 'vitest';
import { freeName, numberedName } from '../../../src/plan/names.ts';

const named = (...names) => names.map((name) => ({ name }));

test('a name stays if it is free, and otherwise gets the first free number from 2', () => {
  expect(freeName('Desk', named('Counter', undefined))).toBe('Desk');
  expect(freeName('Desk', named('Desk'))).toBe('Desk 2');
  expect(freeName('Desk', named('Desk', 'Desk 2', 'Desk 4'))).toBe('Desk 3');
});

test('a numbered name skips the numbers that are taken', () => {
  expect(numberedName('Marker', [])).toBe('Marker 1');
  expect(numberedName('Room', named('Room 3', 'Room 4'), 3)).toBe('Room 5');
});
