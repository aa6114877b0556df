/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/ifds/tabulation.h"

#include "plugin/support/id_table.h"

typedef uint32_t NodeId, OriginId;

/* A same-level valid path leads from the origin to the node. */
typedef struct {
  OriginId origin;
  NodeId node;
} PathEdge;

/* One fact at one procedure's entry. Both lists are linked, and end with NO_ID. */
typedef struct {
  uint32_t first_caller, first_summary;
} Origin;

typedef struct {
  FactNode call;
  OriginId origin; /* the caller's own */
  uint32_t next;
} Caller;

/* A summary edge: the origin leads to the exit with this fact. */
typedef struct {
  uint32_t exit_fact, next;
} Summary;

typedef struct {
  FactNode key;
  OriginId first;  /* the origin that reached it first, or NO_ID */
  OriginId opened; /* the origin that it is, or NO_ID */
} Node;

struct Tabulation {
  TabulationProblem problem;
  uint64_t steps;
  VECTOR(Node) nodes;
  VECTOR(PathEdge) later_edges; /* most nodes have one origin, so only further edges are hashed */
  IdTable node_ids, later_edge_ids;
  VECTOR(Origin) origins;
  VECTOR(Caller) callers;
  VECTOR(Summary) summaries;
  VECTOR(PathEdge) worklist;
  /* What the running callback extends. */
  OriginId origin;
  FactNode node;
};

Tabulation *tabulation_new(TabulationProblem problem) {
  Tabulation *tabulation = HEAP_NEW(Tabulation, 1);
  tabulation->problem = problem;
  return tabulation;
}

static void free_paths(Tabulation *tabulation) {
  id_table_free(&tabulation->later_edge_ids);
  VECTOR_FREE(tabulation->later_edges);
  VECTOR_FREE(tabulation->origins);
  VECTOR_FREE(tabulation->callers);
  VECTOR_FREE(tabulation->summaries);
  VECTOR_FREE(tabulation->worklist);
}

static void free_nodes(Tabulation *tabulation) {
  id_table_free(&tabulation->node_ids);
  VECTOR_FREE(tabulation->nodes);
}

void tabulation_free(Tabulation *tabulation) {
  if (!tabulation)
    return;
  free_paths(tabulation);
  free_nodes(tabulation);
  free(tabulation);
}

bool tabulation_is_complete(const Tabulation *tabulation) {
  return tabulation->steps <= tabulation->problem.budget;
}

bool tabulation_charge(Tabulation *tabulation, uint64_t steps) {
  if (tabulation_is_complete(tabulation))
    tabulation->steps += steps;
  return tabulation_is_complete(tabulation);
}

uint64_t tabulation_steps(const Tabulation *tabulation) {
  return tabulation->steps;
}

bool tabulation_holds(const Tabulation *tabulation, FactNode node) {
  return !tabulation_is_complete(tabulation) ||
         id_table_find(&tabulation->node_ids, KEYS_OF(tabulation->nodes, FactNode), &node) != NO_ID;
}

static NodeId node_id(Tabulation *tabulation, FactNode node) {
  NodeId id = id_table_add(&tabulation->node_ids, KEYS_OF(tabulation->nodes, FactNode), &node);
  if (id == tabulation->nodes.count)
    VECTOR_PUSH(tabulation->nodes, (Node){node, NO_ID, NO_ID});
  return id;
}

static bool is_new_edge(Tabulation *tabulation, PathEdge edge) {
  OriginId *first = &tabulation->nodes.items[edge.node].first;
  if (*first == NO_ID) {
    *first = edge.origin;
    return true;
  }
  if (*first == edge.origin ||
      id_table_add(&tabulation->later_edge_ids, KEYS_OF(tabulation->later_edges, PathEdge), &edge) <
          tabulation->later_edges.count)
    return false;
  VECTOR_PUSH(tabulation->later_edges, edge);
  return true;
}

static void propagate(Tabulation *tabulation, PathEdge edge) {
  if (is_new_edge(tabulation, edge))
    VECTOR_PUSH(tabulation->worklist, edge);
}

static OriginId open_origin(Tabulation *tabulation, uint32_t procedure, uint32_t fact) {
  NodeId entry = node_id(tabulation, (FactNode){procedure, ENTRY_POINT, fact});
  OriginId *opened = &tabulation->nodes.items[entry].opened;
  if (*opened == NO_ID) {
    *opened = tabulation->origins.count;
    VECTOR_PUSH(tabulation->origins, (Origin){NO_ID, NO_ID});
    propagate(tabulation, (PathEdge){*opened, entry});
  }
  return *opened;
}

void tabulation_start(Tabulation *tabulation, uint32_t procedure, uint32_t fact) {
  if (tabulation_charge(tabulation, 1))
    open_origin(tabulation, procedure, fact);
}

void tabulation_assume(Tabulation *tabulation, FactNode node) {
  if (!tabulation_charge(tabulation, 1))
    return;
  OriginId origin = open_origin(tabulation, node.procedure, ZERO_FACT);
  propagate(tabulation, (PathEdge){origin, node_id(tabulation, node)});
}

void tabulation_step(Tabulation *tabulation, uint32_t point, uint32_t fact) {
  if (!tabulation_charge(tabulation, 1))
    return;
  NodeId node = node_id(tabulation, (FactNode){tabulation->node.procedure, point, fact});
  propagate(tabulation, (PathEdge){tabulation->origin, node});
}

void tabulation_call(Tabulation *tabulation, uint32_t site, uint32_t callee, uint32_t fact) {
  if (!tabulation_charge(tabulation, 1))
    return;
  FactNode call = {tabulation->node.procedure, site, tabulation->node.fact};
  OriginId id = open_origin(tabulation, callee, fact);
  Origin *origin = &tabulation->origins.items[id];
  VECTOR_PUSH(tabulation->callers, (Caller){call, tabulation->origin, origin->first_caller});
  origin->first_caller = tabulation->callers.count - 1;
  for (uint32_t s = origin->first_summary; s != NO_ID && tabulation_charge(tabulation, 1);
       s = tabulation->summaries.items[s].next)
    tabulation->problem.resume(tabulation->problem.client, tabulation, call,
                               tabulation->summaries.items[s].exit_fact);
}

static void add_summary(Tabulation *tabulation, OriginId id, uint32_t exit_fact) {
  Origin *origin = &tabulation->origins.items[id];
  VECTOR_PUSH(tabulation->summaries, (Summary){exit_fact, origin->first_summary});
  origin->first_summary = tabulation->summaries.count - 1;
  for (uint32_t c = origin->first_caller; c != NO_ID && tabulation_charge(tabulation, 1);
       c = tabulation->callers.items[c].next) {
    tabulation->origin = tabulation->callers.items[c].origin;
    tabulation->node = tabulation->callers.items[c].call;
    tabulation->problem.resume(tabulation->problem.client, tabulation, tabulation->node, exit_fact);
  }
}

void tabulation_solve(Tabulation *tabulation) {
  while (tabulation->worklist.count && tabulation_is_complete(tabulation)) {
    PathEdge edge = VECTOR_POP(tabulation->worklist);
    tabulation->origin = edge.origin;
    tabulation->node = tabulation->nodes.items[edge.node].key;
    if (tabulation->node.point == EXIT_POINT)
      add_summary(tabulation, edge.origin, tabulation->node.fact);
    else
      tabulation->problem.flow(tabulation->problem.client, tabulation, tabulation->node);
  }
  free_paths(tabulation);
  if (!tabulation_is_complete(tabulation))
    free_nodes(tabulation);
}
