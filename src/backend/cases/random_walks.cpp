#include "backend/conformance.hpp"

namespace flashover {

std::vector<ConformanceCase> random_walks_cases() { return {}; }  // UNWRITTEN

}  // namespace flashover
