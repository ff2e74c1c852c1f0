/** How well a plant's calls fit descent from one line and the donors. */
import { type Call, callAt, type CallTable, isHeterozygous, MISSING_CODE } from '../genome/calls.ts';
import { beyondError } from '../inference/founders/likeness.ts';

export interface Fit {
  line: string;
  /** Markers at which the plant and the line are both called. */
  compared: number;
  /** Those where the plant has an allele of neither the line nor a donor; with no donor's call, none of the line's. */
  contradictions: number;
  logLikelihood: number;
}

/** A BC1's. The choice of line hardly depends on it, since alleles that no donor has decide. */
const SHARE_OF_LINE = 0.75;
const LOWEST_ERROR_RATE = 0.005;
const MOST_HETEROZYGOUS_LINE = 0.05;

const allelesOf = ({ first, second }: Call): string[] => (second === null ? [first] : [first, second]);

/** For each marker in turn, an entry for each of its codes. */
interface Scores {
  compared: Uint8Array;
  contradicts: Uint8Array;
  logLikelihood: Float32Array;
}

export class LineFits {
  readonly table: CallTable;
  readonly rowOf: Map<string, number>;
  /** False if there is no donor, or one has no calls. A contradiction is then usual in any plant but a backcross. */
  readonly knowsDonors: boolean;
  readonly #donorRows: number[];
  readonly #errorRate: number;
  readonly #offsets: Int32Array;
  readonly #scores = new Map<string, Scores>();

  constructor(table: CallTable, donors: string[], errorRate: number | null) {
    this.table = table;
    this.rowOf = new Map(table.samples.map((id, row) => [id, row]));
    this.#donorRows = donors.flatMap((id) => this.rowOf.get(id) ?? []);
    this.knowsDonors = donors.length > 0 && this.#donorRows.length === donors.length;
    this.#errorRate = Math.max(LOWEST_ERROR_RATE, errorRate ?? 0);
    this.#offsets = new Int32Array(table.markers.length + 1);
    table.callsOfMarker.forEach(({ length }, at) => (this.#offsets[at + 1] = this.#offsets[at] + length + 1));
  }

  /** Both need calls. */
  of(plant: string, line: string): Fit {
    const scores = this.#scores.get(line) ?? this.#scoresOf(line);
    this.#scores.set(line, scores);
    const [codes, offsets] = [this.#codesOf(plant), this.#offsets];
    let [compared, contradictions, logLikelihood] = [0, 0, 0];
    for (let marker = 0; marker < codes.length; marker++) {
      const at = offsets[marker] + codes[marker];
      compared += scores.compared[at];
      contradictions += scores.contradicts[at];
      logLikelihood += scores.logLikelihood[at];
    }
    return { line, compared, contradictions, logLikelihood };
  }

  /** Likeliest first, without the lines that have no calls. */
  ranked(plant: string, lines: string[]): Fit[] {
    return lines
      .filter((line) => this.rowOf.has(line))
      .map((line) => this.of(plant, line))
      .sort((a, b) => b.logLikelihood - a.logLikelihood);
  }

  isContradicted({ contradictions, compared }: Fit): boolean {
    return contradictions > 1 && beyondError(contradictions, compared, this.#errorRate);
  }

  /** Of its calls; NaN with none. */
  heterozygosity(plant: string): number {
    const codes = this.#codesOf(plant);
    let [called, heterozygous] = [0, 0];
    for (let marker = 0; marker < codes.length; marker++) {
      if (codes[marker] === MISSING_CODE) continue;
      called++;
      heterozygous += +isHeterozygous(this.table.callsOfMarker[marker][codes[marker] - 1]);
    }
    return heterozygous / called;
  }

  isInbred(plant: string): boolean {
    return this.heterozygosity(plant) <= MOST_HETEROZYGOUS_LINE;
  }

  #codesOf(plant: string): CallTable['codes'] {
    const [row, width] = [this.rowOf.get(plant), this.table.markers.length];
    return row === undefined ? new Uint8Array() : this.table.codes.subarray(row * width, (row + 1) * width);
  }

  #scoresOf(line: string): Scores {
    const { table } = this;
    const size = this.#offsets[table.markers.length];
    const scores = {
      compared: new Uint8Array(size),
      contradicts: new Uint8Array(size),
      logLikelihood: new Float32Array(size),
    };
    // A dominant call leaves one allele unknown.
    const allelesAt = (row: number | undefined, marker: number): string[] | null => {
      const call = row === undefined ? null : callAt(table, row, marker);
      return call === null || call.second === null ? null : allelesOf(call);
    };
    const frequency = (alleles: string[] | null, allele: string): number =>
      alleles === null ? 0.5 : alleles.filter((each) => each === allele).length / alleles.length;
    table.callsOfMarker.forEach((calls, marker) => {
      const own = allelesAt(this.rowOf.get(line), marker);
      const donors = this.#donorRows.map((row) => allelesAt(row, marker));
      const given = this.knowsDonors && !donors.includes(null) ? donors.flatMap((each) => each ?? []) : null;
      calls.forEach((call, code) => {
        const at = this.#offsets[marker] + code + 1;
        const alleles = allelesOf(call);
        for (const allele of alleles) {
          const drawn = SHARE_OF_LINE * frequency(own, allele) + (1 - SHARE_OF_LINE) * frequency(given, allele);
          scores.logLikelihood[at] += Math.log(drawn + this.#errorRate);
        }
        if (own === null || (this.knowsDonors && given === null)) return;
        scores.compared[at] = 1;
        scores.contradicts[at] = +(given === null
          ? alleles.length === 2 && alleles.every((allele) => !own.includes(allele))
          : alleles.some((allele) => !own.includes(allele) && !given.includes(allele)));
      });
    });
    return scores;
  }
}
