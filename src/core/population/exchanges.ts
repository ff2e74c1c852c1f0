import type { Batch, Correction } from './programme.ts';

/** The batches with each sample under the plant that it really came from. */
export function withExchanges(batches: Batch[], corrections: Correction[]): Batch[] {
  return batches.map((batch) => {
    const pairs = corrections.flatMap((each) =>
      each.kind === 'exchange' && each.batch === batch.name ? [each.plants] : [],
    );
    if (pairs.length === 0) return batch;
    const relabelled = <Part extends { samples: string[] }>(part: Part): Part => ({
      ...part,
      samples: part.samples.map((label) =>
        pairs.reduce((id, [one, other]) => (id === one ? other : id === other ? one : id), label),
      ),
    });
    return { ...batch, table: relabelled(batch.table), ...(batch.plates && { plates: batch.plates.map(relabelled) }) };
  });
}
