/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Recursion and long chains of wrappers. */

static int level5(int v, int by) { return v / by; } /* { dg-warning "CWE-369" } */
static int level4(int v, int by) { return level5(v, by); }
static int level3(int v, int by) { return level4(v, by); }
static int level2(int v, int by) { return level3(v, by); }
static int level1(int v, int by) { return level2(v, by); }
int bug_five_wrappers(int n) { return level1(n, 3) ^ level1(n, 0); }

static int level5_ok(int v, int by) { return v / by; }
static int level4_ok(int v, int by) { return level5_ok(v, by); }
static int level3_ok(int v, int by) { return level4_ok(v, by); }
static int level2_ok(int v, int by) { return level3_ok(v, by); }
static int level1_ok(int v, int by) { return level2_ok(v, by); }
int ok_five_wrappers(int n) { return level1_ok(n, 3) ^ level1_ok(n, 2); }

static int less_header(int v) { return v - 4; }
static int less_frame(int v) { return less_header(v) - 6; }
static int less_tunnel(int v) { return less_frame(v) - 10; }
static int usable(int v) { return less_tunnel(v); }
int bug_result_through_wrappers(int n) { return n / usable(1500) + n / usable(20); } /* { dg-warning "CWE-369" } */

static int less_header_ok(int v) { return v - 4; }
static int less_frame_ok(int v) { return less_header_ok(v) - 6; }
static int less_tunnel_ok(int v) { return less_frame_ok(v) - 10; }
static int usable_ok(int v) { return less_tunnel_ok(v); }
int ok_result_through_wrappers(int n) { return n / usable_ok(1500) + n / usable_ok(22); }

static int gcd(int a, int b) {
  if (a == 0)
    return a;
  int rest = a % b; /* { dg-warning "CWE-369" } */
  return gcd(b, rest);
}
int bug_wrong_base_case(int n) { return gcd(12, 4); }

static int gcd_ok(int a, int b) {
  if (b == 0)
    return a;
  int rest = a % b;
  return gcd_ok(b, rest);
}
int ok_wrong_base_case(int n) { return gcd_ok(12, 4); }

static int path[3];
static void descend(int depth, int limit) {
  path[depth] = 1; /* { dg-warning "CWE-119" } */
  if (depth < limit)
    descend(depth + 1, limit);
}
int bug_depth_as_index(int n) {
  descend(0, 3);
  return path[0];
}

static int path_ok[3];
static void descend_ok(int depth, int limit) {
  path_ok[depth] = 1;
  if (depth < limit)
    descend_ok(depth + 1, limit);
}
int ok_depth_as_index(int n) {
  descend_ok(0, 2);
  return path_ok[0];
}

static int pong(int v);
static int ping(int v) { return v < 0 ? 0 : 6 / v + pong(v - 1); } /* { dg-warning "CWE-369" } */
static int pong(int v) { return v < 0 ? 0 : ping(v - 1); }
int bug_mutual(int n) { return ping(2); }

static int pong_ok(int v);
static int ping_ok(int v) { return v < 1 ? 0 : 6 / v + pong_ok(v - 1); }
static int pong_ok(int v) { return v < 0 ? 0 : ping_ok(v - 1); }
int ok_mutual(int n) { return ping_ok(2); }

static int leaves(int depth, int width) { return depth <= 0 ? 64 / width : leaves(depth - 1, width); } /* { dg-warning "CWE-369" } */
int bug_unchanged_through_recursion(int n) { return leaves(n & 7, 0); }

static int leaves_ok(int depth, int width) { return depth <= 0 ? 64 / width : leaves_ok(depth - 1, width); }
int ok_unchanged_through_recursion(int n) { return leaves_ok(n & 7, 4); }
