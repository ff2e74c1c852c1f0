import type { Highs, VariableType } from 'highs';

/** A variable's index and its coefficient. */
export type Term = readonly [variable: number, coefficient: number];

interface Variable {
  gain: number;
  most: number;
  whole: boolean;
}

/** A mixed-integer programme to maximise, over variables that are never negative. */
export class LinearProgramme {
  readonly #variables: Variable[] = [];
  readonly #rows: { terms: readonly Term[]; least: number; most: number }[] = [];

  /** Returns the variable's index. `gain` is its coefficient in the objective. */
  addVariable({ gain = 0, most = 1, whole = false }: Partial<Variable>): number {
    return this.#variables.push({ gain, most, whole }) - 1;
  }

  constrain(terms: readonly Term[], { least = -Infinity, most = Infinity }: { least?: number; most?: number }): void {
    this.#rows.push({ terms: terms.filter(([, coefficient]) => coefficient !== 0), least, most });
  }

  /**
   * The variables' values at a proved optimum, or null if the constraints cannot be met. `onStep` is called as the
   * solver branches, and may throw to stop it.
   */
  maximise(highs: Highs, options: Record<string, number> = {}, onStep?: () => void): Float64Array | null {
    const { modelStatus, objectiveSense, callbackType } = highs.constants;
    const [numCols, numRows] = [this.#variables.length, this.#rows.length];
    const terms = this.#rows.flatMap((row) => row.terms);
    const starts = [0];
    for (const row of this.#rows) starts.push(starts[starts.length - 1] + row.terms.length);
    const model = highs.createModel({
      numCols,
      numRows,
      sense: objectiveSense.maximize,
      colCost: this.#variables.map(({ gain }) => gain),
      colLower: new Float64Array(numCols),
      colUpper: this.#variables.map(({ most }) => most),
      integrality: this.#variables.map(({ whole }): VariableType => (whole ? 1 : 0)),
      rowLower: this.#rows.map(({ least }) => least),
      rowUpper: this.#rows.map(({ most }) => most),
      matrix: {
        format: 'csr',
        numCols,
        numRows,
        starts,
        indices: terms.map(([variable]) => variable),
        values: terms.map(([, coefficient]) => coefficient),
      },
    });
    try {
      // By default HiGHS stops within 0.01% of the optimum, which can be the second-best answer.
      model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, ...options });
      const status = model.run({ [callbackType.mipInterrupt]: () => void onStep?.() }).modelStatus;
      if (status === modelStatus.infeasible) return null;
      if (status !== modelStatus.optimal) throw new Error(`HiGHS stopped without an optimum (status ${status}).`);
      return model.getSolution().colValue;
    } finally {
      model.dispose();
    }
  }
}
