export { edgeNames } from "./edge-names.ts";
export { countGraphFamily, graphFamily } from "./families.ts";
export { complete, grid, king, knight, namedGraph } from "./named.ts";
export { FAMILIES, type Family, type FamilyOptions } from "./query.ts";
export { usa } from "./usa.ts";
