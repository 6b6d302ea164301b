// The binary graph file, which loads by mapping. docs/flo-format.md gives the layout; every
// release must open the files of every earlier one.
#pragma once

#include <string_view>

#include "io/load.hpp"
#include "text/output_file.hpp"

namespace flashover {

bool is_flo(std::string_view bytes);

// Fills the report's direction and weights as they were stored. Throws InputError for a damaged
// file, even one whose checksum holds but whose arrays would be unsafe to use under `model`.
LoadedNetwork read_flo(const Bytes& file, Model model, int threads);

void write_flo(const LoadedNetwork& network, OutputFile& out);

}  // namespace flashover
