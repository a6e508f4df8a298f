// The same as interpreter.ts, on CUDD with its default tables.
#include <stdio.h>
#include <time.h>
#include "cudd.h"

enum { VARIABLE, AND, XOR, ITE, AND_EXISTS, SIFT };

static DdNode *registers[1 << 16];

static DdNode *value(int operand) { return Cudd_NotCond(registers[operand >> 1], operand & 1); }

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(void) {
  double start = now();
  DdManager *manager = Cudd_Init(0, 0, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
  DdNode *last = registers[0] = Cudd_ReadLogicZero(manager);
  int operation, target, a, b, c;
  while (scanf("%d %d %d %d %d", &operation, &target, &a, &b, &c) == 5) {
    if (operation == VARIABLE) last = Cudd_bddIthVar(manager, a);
    if (operation == AND) last = Cudd_bddAnd(manager, value(a), value(b));
    if (operation == XOR) last = Cudd_bddXor(manager, value(a), value(b));
    if (operation == ITE) last = Cudd_bddIte(manager, value(a), value(b), value(c));
    if (operation == AND_EXISTS) last = Cudd_bddAndAbstract(manager, value(a), value(b), value(c));
    if (operation == SIFT) Cudd_ReduceHeap(manager, CUDD_REORDER_SIFT, 0);
    Cudd_Ref(last);
    if (registers[target]) Cudd_RecursiveDeref(manager, registers[target]);
    registers[target] = last;
  }
  printf("%f %d\n", now() - start, Cudd_DagSize(last));
  return 0;
}
