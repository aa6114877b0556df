/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Findings in members, templates, references and lambdas have readable names. */
/* { dg-option-sets "-O0" "-O2" } */
namespace geometry {
class Grid {
public:
  explicit Grid(int columns) : columns_(columns) {}
  int row_of(int cell) const {
    return cell / columns_; /* { dg-warning {'this->columns_'.*CWE-369} } */
  }

private:
  int columns_;
};
} // namespace geometry

template <typename T> T shifted(T value, const int &count) {
  return value << count; /* { dg-warning {'count'.*CWE-1335} } */
}

int member(int cell) {
  geometry::Grid grid(0);
  return grid.row_of(cell); /* { dg-event {'geometry::Grid::row_of'} } */
}

unsigned instance(unsigned n) {
  return shifted(n, 32); /* { dg-event {'shifted<unsigned int>'} } */
}

int lambda(int i) {
  int table[3] = {i, i, i};
  auto at = [&](int index) { return table[index]; }; /* { dg-warning "CWE-119" } */
  return at(3);
}

/* { dg-final { scan-output {In member function 'int geometry::Grid::row_of\(int\) const'} } } */
/* { dg-final { scan-output-not {_ZN} } } */
