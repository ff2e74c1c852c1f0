/** What the lab reported for one plant at one marker. */
export interface Call {
  first: string;
  /** Null in a dominant call, which says only that the plant has at least one copy of `first`. */
  second: string | null;
  /** Whether `first` lies on the same haplotype as the plant's other phased `first` alleles. */
  phased: boolean;
}

export const MISSING_CODE = 0;

/** The calls of one file. A marker has few distinct calls, so each cell is a code into that marker's list. */
export interface CallTable {
  samples: string[];
  markers: string[];
  /** For each marker, the calls that its codes stand for: code k is entry k − 1. Markers may share one list. */
  callsOfMarker: (readonly Call[])[];
  /** One row per sample: the cell of a sample and a marker is at `sample * markers.length + marker`. */
  codes: Uint8Array | Uint16Array;
  /** True in an A/H/B file, whose alleles `A` and `B` stand for two founders of those names that it need not list. */
  allelesNameFounders: boolean;
}

export function callAt(table: CallTable, sample: number, marker: number): Call | null {
  const code = table.codes[sample * table.markers.length + marker];
  return code === MISSING_CODE ? null : table.callsOfMarker[marker][code - 1];
}

export function isHeterozygous(call: Call): boolean {
  return call.second !== null && call.first !== call.second;
}

/** `A/G` unphased, `A|G` phased, `A/?` dominant, and empty when missing. */
export function formatCall(call: Call | null): string {
  return call === null ? '' : `${call.first}${call.phased ? '|' : '/'}${call.second ?? '?'}`;
}

/** Packs calls that are already in memory as objects. */
export function tabulateCalls(
  samples: string[],
  markers: string[],
  callOf: (sample: number, marker: number) => Call | null,
): CallTable {
  const codes = new Uint16Array(samples.length * markers.length);
  const callsOfMarker = markers.map((_, marker) => {
    const distinct: Call[] = [];
    for (let sample = 0; sample < samples.length; sample++) {
      const call = callOf(sample, marker);
      if (call === null) continue;
      const known = distinct.findIndex(
        (other) => other.first === call.first && other.second === call.second && other.phased === call.phased,
      );
      codes[sample * markers.length + marker] = known >= 0 ? known + 1 : distinct.push(call);
    }
    return distinct;
  });
  const fitsBytes = callsOfMarker.every((calls) => calls.length < 256);
  return {
    samples,
    markers,
    callsOfMarker,
    codes: fitsBytes ? new Uint8Array(codes) : codes,
    allelesNameFounders: false,
  };
}
