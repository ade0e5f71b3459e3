/*
 * N queens with BuDDy, by the same sequence of operations as `lohi queens N --method apply`.
 * Build with `cc -O2 -o buddy-queens buddy-queens.c -lbdd`. Prints the solutions and the branch nodes.
 */
#include <bdd.h>
#include <stdio.h>
#include <stdlib.h>

static int attacks(int n, int square, int other) {
  int down = other / n - square / n, across = other % n - square % n;
  return square != other && (down == 0 || across == 0 || abs(down) == abs(across));
}

/* Stores a result in a referenced variable, and lets go of its old value. */
static void assign(BDD *variable, BDD value) {
  bdd_addref(value);
  bdd_delref(*variable);
  *variable = value;
}

int main(int argc, char **argv) {
  int n = argc > 1 ? atoi(argv[1]) : 0;
  if (n < 1 || n > 12) {
    fputs("usage: buddy-queens N [NODES CACHE_ENTRIES], with N from 1 to 12\n", stderr);
    return 2;
  }
  /* BuDDy is given tables that suit n from the start; lohi grows its own. */
  int nodes = argc > 3 ? atoi(argv[2]) : n < 8 ? 20000 : 20000 << 2 * (n - 7);
  bdd_init(nodes, argc > 3 ? atoi(argv[3]) : nodes / 16);
  bdd_setmaxincrease(nodes);
  bdd_gbc_hook(NULL);
  bdd_setvarnum(n * n);

  BDD board = bddtrue, constraint = bddfalse, clause = bddtrue;
  for (int row = 0; row < n; row++) {
    assign(&constraint, bddfalse);
    for (int square = row * n; square < (row + 1) * n; square++) {
      assign(&constraint, bdd_or(constraint, bdd_ithvar(square)));
    }
    for (int square = row * n; square < (row + 1) * n; square++) {
      assign(&clause, bddtrue);
      for (int other = n * n - 1; other >= 0; other--) {
        if (attacks(n, square, other)) assign(&clause, bdd_and(clause, bdd_nithvar(other)));
      }
      assign(&clause, bdd_imp(bdd_ithvar(square), clause));
      assign(&constraint, bdd_and(constraint, clause));
    }
    assign(&board, bdd_and(board, constraint));
  }
  printf("%.0f solutions, %d nodes\n", bdd_satcount(board), bdd_nodecount(board));
  return 0;
}
