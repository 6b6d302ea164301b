// The conformance suite for a custom backend: the cases of every backend, and a few more that put
// batches to it directly.
#pragma once

#include "backend/custom/definitions.hpp"
#include "backend/registry.hpp"

namespace flashover::custom {

ConformanceReport audit(const Definition& definition, const BackendOptions& options,
                        Progress& progress);

}  // namespace flashover::custom
