// Names, and the files that speak of nodes.
#include "binding.hpp"
#include "flashover/node_files.hpp"

namespace flashover::python {
namespace {

// Whether Python's int() and str() lead from `name` back to it.
bool is_plain_integer(std::string_view name) {
  constexpr std::size_t kMostDigits = 640;  // The least that Python can be told to convert.
  if (name == "0") return true;
  if (name.starts_with('-')) name.remove_prefix(1);
  return !name.empty() && name.size() <= kMostDigits && name.front() != '0' &&
         name.find_first_not_of("0123456789") == std::string_view::npos;
}

bool are_integers(const SiteNames& names) {
  const NodeId count = names.size();
  for (NodeId node = 0; node < count; ++node) {
    if (!is_plain_integer(names.name(node))) return false;
  }
  return true;
}

NodeSet ids_of(const SiteNames& names, const std::vector<std::string>& listed) {
  NodeSet ids;
  ids.reserve(listed.size());
  for (const std::string& name : listed) ids.push_back(names.id(name));
  return ids;
}

template <class Read>
auto without_gil(const nb::bytes& path, const Read& read) {
  const std::string file = text_of(path);
  const nb::gil_scoped_release unlocked;
  return read(file);
}

NodeSet read_list(const SiteNames& names, const nb::bytes& path, bool may_be_empty) {
  return without_gil(path, [&](const auto& file) { return names.read_list(file, may_be_empty); });
}

std::vector<NodeSet> read_sets(const SiteNames& names, const nb::bytes& path) {
  std::vector<NodeSet> sets;
  for (auto& [name, seeds] :
       without_gil(path, [&](const auto& file) { return names.read_sets(file); })) {
    sets.push_back(std::move(seeds));
  }
  return sets;
}

template <auto kRead>
auto read_with_notes(const nb::bytes& path, const Network& network) {
  std::vector<std::string> notes;
  auto content = without_gil(path, [&](const auto& file) { return kRead(file, network, &notes); });
  return std::pair(std::move(content), std::move(notes));
}

void make_action(Action* self, const std::vector<std::pair<NodeId, double>>& rates) {
  Action action;
  for (const auto& [node, rate] : rates) action.effects.push_back({node, rate});
  new (self) Action(std::move(action));
}

}  // namespace

void bind_nodes(nb::module_& module) {
  const nb::call_guard<nb::gil_scoped_release> unlocked;
  nb::class_<SiteNames>(module, "SiteNames")
      .def(nb::init<Network, std::uint32_t>(), "network"_a, "horizon"_a)
      .def("are_integers", are_integers, unlocked)
      .def("name", &SiteNames::name, "site"_a)
      .def("id", &SiteNames::id, "name"_a)
      .def("ids", ids_of, "names"_a, unlocked)
      .def("find", &SiteNames::find, "name"_a)
      .def("node_of", &SiteNames::node_of, "site"_a)
      .def("step_of", &SiteNames::step_of, "site"_a)
      .def("site_at", &SiteNames::site_at, "node"_a, "step"_a)
      .def("parse_list", &SiteNames::parse_list, "text"_a)
      .def("read_list", read_list, "path"_a, "may_be_empty"_a)
      .def("read_sets", read_sets, "path"_a);
  nb::class_<Action>(module, "Action")
      .def("__init__", make_action, "rates"_a)
      .def_ro("name", &Action::name);
  module.def("read_node_values", read_with_notes<read_node_values>, "path"_a, "network"_a);
  module.def("read_costs", read_with_notes<read_costs>, "path"_a, "network"_a);
  module.def("read_listen_probabilities", read_with_notes<read_listen_probabilities>, "path"_a,
             "network"_a);
  module.def("read_actions", read_with_notes<read_actions>, "path"_a, "network"_a);
}

}  // namespace flashover::python
