import { Graph, layout } from '@dagrejs/dagre';
import { countOf } from '../text/numbers.ts';
import { familyGraph, latestPart, type PedigreeNode, type PedigreeSource } from './family-graph.ts';

export interface DrawnNode extends PedigreeNode {
  /** One or two short lines. */
  lines: string[];
  /** Its top left corner and size, in pixels. */
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface DrawnEdge {
  from: string;
  to: string;
  /** An SVG path. */
  path: string;
  /** From a family to one of its plants, and not from a parent to its progeny. */
  selection: boolean;
}

export interface PedigreeDrawing {
  nodes: DrawnNode[];
  edges: DrawnEdge[];
  width: number;
  height: number;
  /** Families and plants left out because there were too many to draw. */
  omitted: number;
}

interface Point {
  x: number;
  y: number;
}

/** Layout time grows steeply past this, and nobody reads more. */
const MOST_NODES = 400;
const LONGEST_LINE = 28;
/** Enough for 12 px type in the usual sans-serif faces. */
const CHARACTER_WIDTH = 7.2;
const MOST_SIDE_BY_SIDE = 7;
const TALLEST_LOOSE_DRAWING = 1500;
const MARGIN = 12;
const GAP = 6;

/** Ids of one family tend to differ at the end, so the middle goes. */
function shortened(text: string): string {
  return text.length <= LONGEST_LINE ? text : `${text.slice(0, LONGEST_LINE / 2 - 1)}…${text.slice(-LONGEST_LINE / 2)}`;
}

/** The start that a family's ids share, without the part of their number that happens to agree. */
export function familyName({ plants, imports }: PedigreeNode): string {
  // Labs change the case of an id and its separators, so the usual spelling stands for all.
  const stems = plants.map((id) => id.replace(/[\s_.-]*\d*$/, ''));
  if (new Set(stems.map((each) => each.toLowerCase().replace(/[\s_.-]+/g, '-'))).size === 1) {
    const [usual] = [...Map.groupBy(stems, (each) => each)].reduce((a, b) => (b[1].length > a[1].length ? b : a));
    if (usual.length > 1) return usual;
  }
  const [first, last] = [plants.reduce((a, b) => (a < b ? a : b)), plants.reduce((a, b) => (a > b ? a : b))];
  let shared = 0;
  while (shared < first.length && first[shared] === last[shared]) shared++;
  const stem = first.slice(0, shared).replace(/[\s_.-]*\d*$/, '');
  return stem.length > 1 ? stem : imports.length === 1 ? imports[0] : 'Family';
}

function linesOf(node: PedigreeNode): string[] {
  if (node.kind === 'plant') return [shortened(node.plants[0])];
  const how =
    node.parents.length === 0
      ? ', no pedigree'
      : /doubled/.test(node.descent ?? '')
        ? ', DH'
        : node.descent?.startsWith('a self')
          ? ', self'
          : '';
  return [shortened(familyName(node)), `${countOf(node.plants.length, 'plant')}${how}`];
}

/** A smooth curve from the first point to the last, drawn towards those between. */
function pathThrough(points: Point[]): string {
  const at = ({ x, y }: Point): string => `${Math.round(x)},${Math.round(y)}`;
  const bends = points.slice(1, -1).map((point, index) => {
    const next = points[index + 2];
    const end = index === points.length - 3 ? next : { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 };
    return `Q${at(point)} ${at(end)}`;
  });
  return `M${at(points[0])}${bends.join('') || `L${at(points[points.length - 1])}`}`;
}

/** The most nodes in any one generation. */
function breadthOf(nodes: PedigreeNode[]): number {
  const byKey = new Map(nodes.map((node) => [node.key, node]));
  const depths = new Map<string, number>();
  const depthOf = (key: string): number => {
    if (!depths.has(key)) {
      // Set first, so that a pedigree loop ends here.
      depths.set(key, 0);
      depths.set(key, 1 + Math.max(-1, ...(byKey.get(key)?.from ?? []).map(depthOf)));
    }
    return depths.get(key) ?? 0;
  };
  return Math.max(0, ...[...Map.groupBy(nodes, ({ key }) => depthOf(key)).values()].map((level) => level.length));
}

/**
 * Dagre spreads a large pedigree over mostly empty screens to keep its lines straight. This keeps its order and stacks
 * each column from the top, so that every generation shows at once.
 */
function packed(drawing: PedigreeDrawing): PedigreeDrawing {
  const nodes = [...Map.groupBy(drawing.nodes, ({ x, width }) => Math.round(x + width / 2))]
    .sort(([one], [other]) => one - other)
    .flatMap(([, column]) => {
      let top = MARGIN;
      return column
        .toSorted((a, b) => a.y - b.y)
        .map((node) => {
          const y = top;
          top += node.height + GAP;
          return { ...node, y };
        });
    });
  const byKey = new Map(nodes.map((node) => [node.key, node]));
  const edges = drawing.edges.flatMap((edge) => {
    const [from, to] = [byKey.get(edge.from), byKey.get(edge.to)];
    if (from === undefined || to === undefined) return [];
    const [start, end] = [
      { x: from.x + from.width, y: from.y + from.height / 2 },
      { x: to.x, y: to.y + to.height / 2 },
    ];
    const middle = (start.x + end.x) / 2;
    return { ...edge, path: pathThrough([start, { x: middle, y: start.y }, { x: middle, y: end.y }, end]) };
  });
  return { ...drawing, nodes, edges, height: MARGIN + Math.max(...nodes.map(({ y, height }) => y + height)) };
}

/** Generations run down the page, or across it when they are too broad: names stack better than they line up. */
export function drawPedigree(source: PedigreeSource, focus: string | null): PedigreeDrawing {
  const all = familyGraph(source, focus);
  const nodes = latestPart(all, MOST_NODES);
  if (nodes.length === 0) return { nodes: [], edges: [], width: 0, height: 0, omitted: 0 };
  const across = breadthOf(nodes) > MOST_SIDE_BY_SIDE;
  const graph = new Graph();
  graph.setGraph({
    rankdir: across ? 'LR' : 'TB',
    nodesep: across ? GAP : 16,
    edgesep: 4,
    ranksep: across ? 70 : 32,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  // Dagre keeps nodes in plain objects, so users' names are not used as its keys.
  const nameOf = new Map(nodes.map(({ key }, index) => [key, `n${index}`]));
  const named = (key: string): string => nameOf.get(key) ?? '';
  const lines = nodes.map(linesOf);
  nodes.forEach(({ key }, index) => {
    const width = Math.round(18 + CHARACTER_WIDTH * Math.max(...lines[index].map((line) => line.length)));
    graph.setNode(named(key), { width, height: 9 + 15 * lines[index].length });
  });
  const links = nodes.flatMap(({ key, from }) => from.map((source) => ({ from: source, to: key })));
  for (const { from, to } of links) graph.setEdge(named(from), named(to), {});
  layout(graph);
  const drawing: PedigreeDrawing = {
    nodes: nodes.map((node, index) => {
      const { x, y, width, height } = graph.node(named(node.key));
      return { ...node, lines: lines[index], x: x - width / 2, y: y - height / 2, width, height };
    }),
    edges: links.map((link) => ({
      ...link,
      path: pathThrough(graph.edge(named(link.from), named(link.to)).points),
      selection: link.from.startsWith('family:'),
    })),
    width: Math.ceil(graph.graph().width),
    height: Math.ceil(graph.graph().height),
    omitted: all.length - nodes.length,
  };
  return across && drawing.height > TALLEST_LOOSE_DRAWING ? packed(drawing) : drawing;
}
