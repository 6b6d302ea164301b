#include "io/node_table.hpp"

#include "flashover/error.hpp"

namespace flashover {

std::vector<double> read_node_amounts(Bytes, const NodeNames&, const AmountKind&,
                                      std::vector<std::string>&) {
  throw Error("UNWRITTEN");
}
std::vector<Action> read_actions(Bytes, const NodeNames&, std::vector<std::string>&) {
  throw Error("UNWRITTEN");
}

}  // namespace flashover
