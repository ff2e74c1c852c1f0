export * from '../../shared/text/numbers.ts';
