/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Correct code that leans on the standard library is quiet, and every fact about it holds. */
/* { dg-do run } */
/* { dg-options "-std=c++17" } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -flto -fplugin-arg-ipa-annotate" } */
#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

struct Shape {
  virtual ~Shape() = default;
  virtual int sides() const { return 0; }
};
struct Named {
  std::string name = "square";
};
struct Square : Shape, virtual Named {
  int sides() const override { return 4; }
};

static std::optional<int> positive(int n) {
  return n > 0 ? std::optional<int>(n) : std::nullopt;
}

static int per_side(const Shape &shape, int length) {
  if (!shape.sides())
    throw std::domain_error("no sides");
  return length / shape.sides();
}

int main(int count, char **) {
  std::map<std::string, std::vector<int>> lengths;
  lengths["a"] = {12, 4, 8 * count};
  std::sort(lengths["a"].begin(), lengths["a"].end());
  std::unique_ptr<Shape> square = std::make_unique<Square>();
  std::function<int(int)> measure = [&](int length) { return per_side(*square, length); };
  int (Shape::*sides)() const = &Shape::sides;
  int total = (*square.*sides)();
  for (int length : lengths["a"])
    total += measure(length);
  if (auto divisor = positive(count - 1))
    total /= *divisor;
  try {
    return per_side(Shape(), total);
  } catch (const std::domain_error &) {
    return total != 10;
  }
}
