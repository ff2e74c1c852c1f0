/**
 * The number of chromosomes and the genome's size in Mb of apple, barley, bread wheat, canola, cassava, chickpea, common
 * bean, cotton, cowpea, durum, maize, potato, rice, sorghum, soybean and tomato. Most are from Brazier and Glémin 2022
 * (doi:10.1371/journal.pgen.1010141).
 */
const CHROMOSOMES = [17, 7, 21, 19, 18, 8, 11, 26, 11, 14, 10, 12, 12, 10, 20, 12];
const GENOME_MB = [653, 4584, 14066, 855, 518, 738, 515, 2234, 473, 13000, 2106, 725, 373, 684, 949, 807];

/** Where the longest chromosome of a crop's map lies, in cM. */
export const USUAL_CM = { least: 70, most: 350 };

/** Whether some crop has so many chromosomes and so many Mb, less what a map's markers fail to reach. */
export function fitsCropInMb(chromosomes: number, total: number): boolean {
  return GENOME_MB.some((mb, crop) => CHROMOSOMES[crop] === chromosomes && total > 0.75 * mb && total < 1.15 * mb);
}
