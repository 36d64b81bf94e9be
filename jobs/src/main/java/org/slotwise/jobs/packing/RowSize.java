package org.slotwise.jobs.packing;

/** How much one row holds, which decides how rows are put into blocks. */
public enum RowSize {
  /** A visit or a request. Its parts are copied, since finding those that are shared costs more. */
  SMALL(512),
  /** A session with everyone in it. */
  SESSION(16),
  /** A team with its whole list. */
  TEAM(1);

  final int rowsABlock;

  RowSize(int rowsABlock) {
    this.rowsABlock = rowsABlock;
  }
}
