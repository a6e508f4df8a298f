const DEEPEST_RECURSION = 24;

/**
 * Computes a value for each node of a tree or DAG from its children's values. Only the first levels use recursion,
 * which is faster, since input may nest deeper than the stack. Shared nodes are visited once.
 */
export function fold<Node, Value>(
  root: Node,
  childrenOf: (node: Node) => readonly Node[],
  combine: (node: Node, children: Value[]) => Value,
  known: Map<Node, Value> = new Map(),
): Value {
  return foldWithin(DEEPEST_RECURSION, root, childrenOf, combine, known);
}

function foldWithin<Node, Value>(
  depth: number,
  node: Node,
  childrenOf: (node: Node) => readonly Node[],
  combine: (node: Node, children: Value[]) => Value,
  known: Map<Node, Value>,
): Value {
  if (known.has(node)) return known.get(node) as Value;
  if (depth === 0) return foldOnHeap(node, childrenOf, combine, known);
  const children = childrenOf(node);
  const values: Value[] = [];
  for (let at = 0; at < children.length; at++)
    values.push(foldWithin(depth - 1, children[at], childrenOf, combine, known));
  const value = combine(node, values);
  known.set(node, value);
  return value;
}

function foldOnHeap<Node, Value>(
  root: Node,
  childrenOf: (node: Node) => readonly Node[],
  combine: (node: Node, children: Value[]) => Value,
  known: Map<Node, Value>,
): Value {
  const stack = [{ node: root, children: childrenOf(root), values: [] as Value[] }];
  for (;;) {
    const { node, children, values } = stack[stack.length - 1];
    if (values.length < children.length) {
      const child = children[values.length];
      if (known.has(child)) values.push(known.get(child) as Value);
      else stack.push({ node: child, children: childrenOf(child), values: [] });
      continue;
    }
    const value = combine(node, values);
    known.set(node, value);
    stack.pop();
    if (stack.length === 0) return value;
    stack[stack.length - 1].values.push(value);
  }
}

/** The distinct nodes below and including `root`, children first. */
export function postorder<Node>(root: Node, childrenOf: (node: Node) => readonly Node[]): Node[] {
  const nodes: Node[] = [];
  fold(root, childrenOf, (node) => nodes.push(node));
  return nodes;
}
