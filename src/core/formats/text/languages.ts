/** The words of Spanish, Portuguese and French headings, without accents, under the English word for each. */
const QUALIFIERS = {
  favourable: 'favorable favoravel interes interesse interet deseado deseable desejado desejavel souhaite',
  physical: 'fisica fisico physique',
  genetic: 'genetica genetico genetique',
  linkage: 'ligamiento ligacao ligamento liaison',
  female: 'femenino femenina feminino hembra femea femelle materno maternel',
  male: 'masculino macho paterno paternel',
  donor: 'donante donador doador donneur',
};
const NOUNS = {
  marker: 'marcador marcadores marqueur marqueurs',
  locus: 'loco locos',
  chromosome: 'cromosoma cromossomo cromossoma crom cromosomas',
  position: 'posicion posicao ubicacion localizacao localisation',
  pos: '',
  distance: 'distancia',
  group: 'grupo groupe',
  lg: 'gl',
  plant: 'planta plantas plante plantes',
  individual: 'individuo individuos individu individus',
  line: 'linea lineas linha linhagem lignee lignees',
  sample: 'muestra muestras amostra amostras echantillon echantillons',
  genotype: 'genotipo genotipos',
  variety: 'variedad variedade variete',
  accession: 'accesion acesso',
  entry: 'entrada',
  parent: 'progenitor genitor parental geniteur',
  mother: 'madre mae mere',
  father: 'padre pai pere',
  allele: 'alelo alelos',
  source: 'fuente fonte origen origem origine',
  target: 'objetivo alvo cible',
  trait: 'caracter caracteristica rasgo caractere',
  start: 'inicio debut',
  end: 'fin fim',
  window: 'ventana janela fenetre',
  result: 'resultado resultat',
  plate: 'placa plaque',
  well: 'pozo pocillo poco puits',
  family: 'familia famille',
  generation: 'generacion geracao',
  selfings: 'autofecundaciones autofecundacoes autofecondations',
  date: 'fecha',
  notes: 'nota notas observaciones observacoes comentarios remarques commentaires',
};
const ENDINGS = {
  name: 'nombre nome nom',
  code: 'codigo',
  id: 'identificador identifiant',
  bp: 'pb',
  cm: '',
  mb: 'mpb',
};

const ENGLISH = new Map(
  [QUALIFIERS, NOUNS, ENDINGS].flatMap((words, place) =>
    Object.entries(words).flatMap(([english, foreign]) =>
      [english, ...foreign.split(' ')].map((word) => [word, { english, place }] as const),
    ),
  ),
);
const LINKING_WORD = /^(|de|del|du|des|da|do|d|la|le|l|el|en|em)$/;

/**
 * A heading of these languages in English words and their order, as `nombre del marcador` gives `marker name`. Any
 * other comes back as it is. It takes lower case without accents.
 */
export function inEnglish(heading: string): string {
  if (heading === 'gen') return 'gene';
  if (/\d\d/.test(heading)) return heading;
  const words = heading.split(/[^\p{L}\d]+|(?=\d)/u).filter((word) => !LINKING_WORD.test(word));
  const known = words.flatMap((word) => ENGLISH.get(word) ?? (/^\d$/.test(word) ? { english: word, place: 2 } : []));
  if (known.length < words.length || !words.some((word) => ENGLISH.has(word))) return heading;
  return known
    .sort((a, b) => a.place - b.place)
    .map(({ english }) => english)
    .join(' ');
}
