#include "io/json_list.hpp"

#include <nlohmann/json.hpp>

#include "io/limits.hpp"

namespace flashover {
namespace {

using Json = nlohmann::json;

// The library's own hook for this takes time quadratic in the length of a list of objects.
bool is_nested_too_deeply(std::string_view json) {
  std::int64_t depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < json.size() && depth <= kMaxNesting; ++i) {
    const char c = json[i];
    in_string ^= c == '"';
    if (in_string && c == '\\') ++i;
    if (!in_string) depth += (c == '[' || c == '{') - (c == ']' || c == '}');
  }
  return depth > kMaxNesting;
}

}  // namespace

std::vector<std::string> names_in_json(std::string_view json, const Bytes& file) {
  if (is_nested_too_deeply(json)) file.fail("the JSON is nested too deeply");
  const Json document = Json::parse(json, nullptr, /*allow_exceptions=*/false);
  if (document.is_discarded()) file.fail("the JSON is malformed or cut short");
  const char* const key = document.contains("seeds") ? "seeds" : "ranking";
  const Json& list = document.contains(key) ? document[key] : document;
  if (!list.is_array()) file.fail(R"(the JSON holds no list of "seeds" and no "ranking")");
  std::vector<std::string> names;
  for (const Json& entry : list) {
    const Json& name = entry.contains("node") ? entry["node"] : entry;
    names.push_back(name.is_string() ? name.get<std::string>() : name.dump());
  }
  return names;
}

}  // namespace flashover
