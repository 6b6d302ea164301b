// Tables that give nodes a number, as people save them. An unknown node or a number out of range is
// an InputError that names the node and the line. Whatever is guessed goes to `notes`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "flashover/marketing.hpp"
#include "graph/names.hpp"
#include "io/bytes.hpp"

namespace flashover {

struct AmountKind {
  std::string_view name;  // For messages: "value", "cost", "listen probability".
  double unlisted;        // What a node has that the file leaves out.
  double most;            // The least is 0.
};

// Lines `node amount`. The result is by node.
std::vector<double> read_node_amounts(Bytes file, const NodeNames& names, const AmountKind& kind,
                                      std::vector<std::string>& notes);

// Lines `action,node,rate`. Actions come in the order of their names.
std::vector<Action> read_actions(Bytes file, const NodeNames& names,
                                 std::vector<std::string>& notes);

}  // namespace flashover
