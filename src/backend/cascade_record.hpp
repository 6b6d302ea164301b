#pragma once

namespace flashover {

struct RecordRequest {};  // UNWRITTEN
struct CascadeRecord {};

}  // namespace flashover
