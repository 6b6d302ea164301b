// Places nodes by forces (Fruchterman and Reingold, 1991): all repel each other, links pull, and a
// pull to the middle keeps separate parts in view.
#pragma once

#include <complex>
#include <vector>

#include "report/excerpt.hpp"

namespace flashover::report {

using Place = std::complex<double>;  // x and y.

// Within the box from 0 to `corner`, and `gap` apart where there is room.
std::vector<Place> lay_out(const Excerpt& excerpt, Place corner, double gap);

}  // namespace flashover::report
