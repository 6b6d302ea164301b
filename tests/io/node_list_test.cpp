// Lists of nodes, as typed, saved and written by `select`.
#include "io/node_list.hpp"

#include "io/loading.hpp"

namespace flashover::test {
namespace {

const char* const kGraph = "from,to\nal,bo\n\"Lee, Ann\",12\n#tag,=x\nnode,[z]\n";

// The names between bars, or the error.
template <class Read>
std::string listed(const char* graph, const Read& read) {
  const NodeNames names = load(graph).graph.names();
  std::string text;
  try {
    for (const NodeId node : read(names)) text += (text.empty() ? "" : "|") + names.name(node);
  } catch (const InputError& error) {
    return error.what();
  }
  return text;
}

std::string typed(std::string_view text) {
  return listed(kGraph, [&](const NodeNames& names) { return parse_node_list(text, names); });
}

std::string saved(std::string_view text, const char* graph = kGraph) {
  return listed(graph, [&](const NodeNames& names) {
    return read_node_list(copy_bytes("seeds", text), names);
  });
}

TEST(NodeList, OnTheCommandLine) {
  EXPECT_EQ(typed("bo, al,bo,"), "al|bo");
  EXPECT_EQ(typed("Lee, Ann"), "Lee, Ann");
  EXPECT_EQ(typed("#tag,\"Lee, Ann\",12.0"), "#tag|12|Lee, Ann");
  EXPECT_EQ(typed("al,nobody"), "the graph has no node 'nobody'");
  EXPECT_EQ(typed(" , "), "the node list names no node");
}

TEST(NodeList, InAnyShapeOfFile) {
  for (const char* const text :
       {"al\nbo\nal\n", "\uFEFF al \r\n\r\nbo", "al,bo\n", "al;bo\r", "al\tbo\n",
        "\"al\"\n\"bo\"\n", "# chosen by us\nal,\nbo,\n,\n", "Seeds\nal\nbo\n",
        "Our picks\n\nName;Age\nal;3\nbo;4\n", "sep=;\nal;bo\n", ",id\n0,al\n1,bo\n",
        "rank,node,gain\n1,bo,2.5\n2,al,1\n", "[\"al\", \"bo\"]",
        R"({"seeds": [{"node": "bo", "gain": 2}, {"node": "al"}]})"}) {
    EXPECT_EQ(saved(text), "al|bo") << text;
  }
  EXPECT_EQ(saved("[z]\nLee, Ann\n#tag\nnode\n12.0\n"), "#tag|12|Lee, Ann|[z]|node");
  EXPECT_EQ(saved("rank,node,gain\n1,\"'=x\",2\n2,'=x,1\n3,\"Lee, Ann\",1\n"), "=x|Lee, Ann");
  EXPECT_EQ(saved("rank,node,gain\n1,3,2\n", "1 2\n2 3\n"), "3");
  EXPECT_EQ(saved("#mine\n[1, 3]", "1 2\n2 3\n"), "seeds, line 2: the graph has no node '[1'");
  EXPECT_EQ(saved("[1, 3]", "1 2\n2 3\n"), "1|3");
  EXPECT_EQ(saved("1 3\n", "1 2\n2 3\n"), "1|3");
}

TEST(NodeList, NamesWhatIsWrong) {
  EXPECT_EQ(saved("al\n\nnobody\n"), "seeds, line 3: the graph has no node 'nobody'");
  EXPECT_EQ(saved("nobody\nal\n"), "seeds, line 1: the graph has no node 'nobody'");
  EXPECT_EQ(saved("al\n#other\n"), "seeds, line 2: the graph has no node '#other'");
  EXPECT_EQ(saved("al bo\n"), "seeds, line 1: the graph has no node 'al bo'");
  EXPECT_EQ(saved(""), "seeds: the file names no node");
  EXPECT_THAT(saved(R"({"seeds": [{"node": "al")"), HasSubstr("cut short"));
  EXPECT_THAT(saved(R"({"results": []})"), HasSubstr("no list of \"seeds\""));
  EXPECT_THAT(saved(std::string(100'000, '[')), HasSubstr("nested too deeply"));
}

}  // namespace
}  // namespace flashover::test
