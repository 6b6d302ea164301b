// Lists of nodes, as typed, saved and written by `select`.
#include "io/node_list.hpp"

#include "io/loading.hpp"

namespace flashover::test {
namespace {

const char* const kGraph = "from,to\nal,bo\n\"Lee, Ann\",12\n#tag,=x\nnode,[z]\n";

// The names between bars.
std::string spelled(const std::vector<NodeId>& nodes, const Sites& sites) {
  std::string text;
  for (const NodeId node : nodes) text += (text.empty() ? "" : "|") + sites.name(node);
  return text;
}

template <class Read>
std::string text_or_error(const char* graph, std::uint32_t horizon, const Read& read) {
  try {
    return read(Sites(load(graph).graph.names(), horizon));
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string typed(std::string_view text, std::uint32_t horizon = 0) {
  return text_or_error(kGraph, horizon, [&](const Sites& sites) {
    return spelled(parse_node_list(text, sites), sites);
  });
}

std::string saved(std::string_view text, const char* graph = kGraph, std::uint32_t horizon = 0) {
  return text_or_error(graph, horizon, [&](const Sites& sites) {
    return spelled(read_node_list(copy_bytes("seeds", text), sites), sites);
  });
}

// Each set after its line number, as "1:al|bo 3:bo ".
std::string sets(std::string_view text, const char* graph = kGraph, std::uint32_t horizon = 0) {
  return text_or_error(graph, horizon, [&](const Sites& sites) {
    std::string all;
    for (const auto& [line, nodes] : read_seed_sets(copy_bytes("sets", text), sites)) {
      all += std::to_string(line) + ":" + spelled(nodes, sites) + " ";
    }
    return all;
  });
}

TEST(NodeList, OnTheCommandLine) {
  EXPECT_EQ(typed("bo, al,bo,"), "bo|al");
  EXPECT_EQ(typed("Lee, Ann"), "Lee, Ann");
  EXPECT_EQ(typed("#tag,\"Lee, Ann\",12.0"), "#tag|Lee, Ann|12");
  EXPECT_EQ(typed("al,nobody"), "the graph has no node 'nobody'");
  EXPECT_EQ(typed(" , "), "the node list names no node");
}

TEST(NodeList, BesideTheRowNumbersOfPandasAndR) {
  for (const char* const text : {",0\n0,5\n1,6\n", "\"\",\"x\"\n\"1\",5\n\"2\",6\n"}) {
    EXPECT_EQ(saved(text, "0 1\n5 6\n"), "5|6") << text;
  }
}

TEST(NodeList, TakesAnExponentOnlyWhereNoDigitIsLost) {
  const char* const graph = "100000 12\n123457000000 12\n";
  EXPECT_EQ(saved("1e+05\n1.2E+01\n", graph), "100000|12");
  EXPECT_THAT(saved("1.23457E+11\n", graph), HasSubstr("no node '1.23457E+11'"));
  EXPECT_THAT(saved("1.21E+01\n", graph), HasSubstr("no node"));
}

TEST(NodeList, InAnyShapeOfFile) {
  for (const char* const text :
       {"al\nbo\nal\n", "\uFEFF al \r\n\r\nbo", "al,bo\n", "al;bo\r", "al\tbo\n",
        "\"al\"\n\"bo\"\n", "# chosen by us\nal,\nbo,\n,\n", "Seeds\nal\nbo\n",
        "Our picks\n\nName;Age\nal;3\nbo;4\n", "sep=;\nal;bo\n", ",id\n0,al\n1,bo\n",
        "rank,node,gain\n1,al,2.5\n2,bo,1\n", "rank,node,score\n1,al,2\n2,bo,1\n", "Seeds\nal,bo\n",
        "sep=|\nal|bo", R"({"ranking": [{"node": "al"}, {"node": "bo"}]})", "[\"al\", \"bo\"]",
        R"({"seeds": [{"node": "al", "gain": 2}, {"node": "bo"}]})"}) {
    EXPECT_EQ(saved(text), "al|bo") << text;
  }
  EXPECT_EQ(saved("[z]\nLee, Ann\n#tag\nnode\n12.0\n"), "[z]|Lee, Ann|#tag|node|12");
  EXPECT_EQ(saved("rank,node,gain\n1,\"'=x\",2\n2,'=x,1\n3,\"Lee, Ann\",1\n"), "=x|Lee, Ann");
  EXPECT_EQ(saved("rank,node,gain\n1,3,2\n", "1 2\n2 3\n"), "3");
  EXPECT_EQ(saved("#mine\n[1, 3]", "1 2\n2 3\n"), "1|3");
  EXPECT_EQ(saved("```json\n{\"seeds\":[{\"node\":\"al\"}]}\n```\n"), "al");
  EXPECT_EQ(saved("[1, 3]", "1 2\n2 3\n"), "1|3");
  EXPECT_EQ(saved("1 3\n", "1 2\n2 3\n"), "1|3");
}

TEST(NodeList, NamesWhatIsWrong) {
  EXPECT_EQ(saved("al\n\nnobody\n"), "seeds, line 3: the graph has no node 'nobody'");
  EXPECT_EQ(saved("nobody\nal\n"), "seeds, line 1: the graph has no node 'nobody'");
  EXPECT_EQ(saved("al\n#other\n"), "seeds, line 2: the graph has no node '#other'");
  EXPECT_EQ(saved("al bo\n"), "seeds, line 1: the graph has no node 'al bo'");
  EXPECT_THAT(saved("Ours\n{\"seeds\":[{\"node\":\"al\"}]}"), HasSubstr("no node 'Ours'"));
  EXPECT_THAT(saved("zoe\u0308\n", "Zoë al\n"), HasSubstr("its 'Zoë' looks alike"));
  EXPECT_EQ(saved(""), "seeds: the file names no node");
  EXPECT_THAT(saved(R"({"seeds": [{"node": "al")"), HasSubstr("cut short"));
  EXPECT_THAT(saved(R"({"results": []})"), HasSubstr("no list of \"seeds\""));
  EXPECT_THAT(saved(std::string(100'000, '[')), HasSubstr("nested too deeply"));
}

TEST(NodeList, MayBeEmptyWhereTheCallerSaysSo) {
  const Sites sites(load(kGraph).graph.names());
  for (const char* const text : {"", "\n", "# nobody yet\n", "id\n", "rank,node,gain\n", "[]"}) {
    EXPECT_TRUE(read_node_list(copy_bytes("list", text), sites, IfEmpty::kAccept).empty()) << text;
    EXPECT_EQ(saved(text), "seeds: the file names no node") << text;
  }
}

TEST(NodeList, NamesStepsUnderAHorizon) {
  const char* const graph = "1 2\n2 3\n";
  for (const char* const text :
       {"3@2\n1\n", "3.0@2,1.0", "3@2 1@1 1", "rank,node,gain\n1,3@2,4\n2,1@1,3\n",
        R"({"seeds": [{"node": "3@2"}, {"node": 1.0}]})"}) {
    EXPECT_EQ(saved(text, graph, 2), "3@2|1@1") << text;
  }
  EXPECT_EQ(typed("12.0@3,\"Lee, Ann@2\",'=x@1", 3), "12@3|Lee, Ann@2|=x@1");
  EXPECT_EQ(saved("a@1\na@1@2\n", "a@1 b\n", 2), "a@1@1|a@1@2");
  EXPECT_EQ(saved("1\n2@3\n", graph, 2),
            "seeds, line 2: the step of '2@3' is not from 1 to the horizon, 2");
  EXPECT_THAT(typed("al@0", 2), HasSubstr("not from 1 to the horizon"));
  EXPECT_THAT(typed("al@1"), HasSubstr("--horizon"));
}

TEST(SeedSets, ComeOneALine) {
  EXPECT_EQ(sets("bo,al,bo\n\n# next\nal\r\nal bo\nal\tbo\nal;bo;;\n"),
            "1:bo|al 4:al 5:al|bo 6:al|bo 7:al|bo ");
  EXPECT_EQ(sets("Lee, Ann\n\"Lee, Ann\",al\n\"Lee, Ann\" al\n#tag al #tag bo\n"),
            "1:Lee, Ann 2:Lee, Ann|al 3:Lee, Ann|al 4:#tag|al|bo ");
  EXPECT_EQ(sets("sep=|\n1|2\n", "1 2\n"), "2:1|2 ");
  EXPECT_EQ(sets("1 2\t3.0 # best\n2@2 1\n", "1 2\n2 3\n", 2), "1:1@1|2@1|3@1 2:2@2|1@1 ");
  EXPECT_EQ(sets("\"a\nb\",c\nc\n", "from,to\n\"a\nb\",c\n"), "1:a\nb|c 3:c ");
}

TEST(SeedSets, MayHaveAHeaderThatNamesSeeds) {
  EXPECT_EQ(sets("seed1,seed2\nal,bo\n"), "2:al|bo ");
  EXPECT_EQ(sets("Our plan\n\nSeed 1;Seed 2\nal;bo\n"), "4:al|bo ");
  EXPECT_EQ(sets("seeds\nal bo\n"), "2:al|bo ");
  EXPECT_EQ(sets("seed1,seed2\n", "seed1 seed2\nseed2 seed3\n"), "1:seed1|seed2 ");
  EXPECT_EQ(sets("ann,bob\nal,bo\n"), "sets, line 1: the graph has no node 'ann'");
}

TEST(SeedSets, LoseNoLineToASpreadsheetsError) {
  EXPECT_EQ(sets("1,2\n#DIV/0!,2\n", "1 2\n"), "sets, line 2: the graph has no node '#DIV/0!'");
  EXPECT_EQ(sets("1 2 #REF!\n", "1 2\n"), "sets, line 1: the graph has no node '#REF!'");
  EXPECT_EQ(saved("1\n#N/A\n", "1 2\n"), "seeds, line 2: the graph has no node '#N/A'");
}

TEST(SeedSets, RefuseWhatIsUnknownOrAmbiguous) {
  const char* const graph = "from,to\nAnn,Lee\nAnn Lee,Bo\n";
  EXPECT_EQ(sets("Ann Lee\nLee Ann\nAnn Lee\tBo\n", graph), "1:Ann Lee 2:Lee|Ann 3:Ann Lee|Bo ");
  EXPECT_THAT(sets("Bo Ann Lee\n", graph), HasSubstr("line 1: 'Ann Lee' may be one name or"));
  EXPECT_EQ(sets("al\nal,bo 12\n"), "sets, line 2: the graph has no node 'bo 12'");
  EXPECT_EQ(sets("\n# none\n"), "sets: the file holds no seed set");
}

}  // namespace
}  // namespace flashover::test
