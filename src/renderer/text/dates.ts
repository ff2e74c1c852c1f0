export * from '../../shared/text/dates.ts';
