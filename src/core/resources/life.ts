/**
 * Tells a resource apart from others that had its id before it or get it later. A restored resource keeps its life.
 */
export interface Life {
  /** The revision that first made it. 0 for a folder or a reading from before storage format 7. */
  madeIn: number;
  /**
   * Tells resources apart whose `madeIn` is 0. It is not enough by itself, since an import takes it from the file.
   */
  createdAt: number;
}

/** For two resources of one id, or what the history holds of them. */
export const isSameLife = <One extends Life>(one: One | undefined, other: Life): one is One =>
  one?.madeIn === other.madeIn && one.createdAt === other.createdAt;
