// A drawing of the network, shaded by the chance that the leader's seeds reach each node.
#pragma once

#include <string>

#include "report/story.hpp"

namespace flashover::report {

// The picture, its key and its caption, as HTML for the page's style sheet.
std::string network_figure(const Story& story);

// The nodes at which the leader's seeds lie, in their order and each once.
NodeSet seeded_nodes(const Story& story);

}  // namespace flashover::report
