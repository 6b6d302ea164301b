// Each format is known by its content, and read to the graph that it describes.
#include "io/loading.hpp"

namespace flashover::test {
namespace {

using Cases = std::initializer_list<std::pair<std::string, const char*>>;

void expect_weights(Cases cases) {
  for (const auto& [text, expected] : cases) EXPECT_EQ(weights(text), expected) << text;
}

void expect_refusals(Cases cases, std::string_view words = "") {
  for (const auto& [text, cause] : cases) {
    EXPECT_THAT(refusal(text, words), HasSubstr(cause)) << text.substr(0, 200);
  }
}

std::string repeated(std::string_view part, int times) {
  std::string text;
  for (int i = 0; i < times; ++i) text += part;
  return text;
}

TEST(AdjacencyList, IsKnownByItsShapeItsHeaderOrItsName) {
  EXPECT_EQ(arcs("1 2 3 4\n2 3\n3\n5\n"), "1>2,3,4 2>3 3 4 5");
  EXPECT_EQ(arcs("a: b c\nb: c a\n"), "a>b,c b>a,c c");
  EXPECT_EQ(arcs("#run.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 1 2\n1\n2\n"), "0>1,2 1 2");
  EXPECT_EQ(arcs(load("1 2 3\n2 3 1\n", "", "ring.ADJLIST.gz").graph), "1>2,3 2>1,3 3");
  EXPECT_EQ(arcs("a,b,c\nb,c\n", "format=adjlist"), "a>b,c b>c c");
  EXPECT_EQ(weights(load("1 2 0.5\n", "", "misnamed.adjlist").graph), "1>2:0.5 2");
}

TEST(AdjacencyList, MayHaveCommasInFewOfItsRows) {
  EXPECT_EQ(arcs("0,1,2,3\n1\n2\n3\n", "format=adjlist"), "0>1,2,3 1 2 3");
}

TEST(MatrixMarket, ReadsEveryBannerAndKeepsDeclaredNodes) {
  const std::string coordinate = "%%MatrixMarket matrix coordinate ";
  expect_weights({
      {coordinate + "real general\n% c\n3 3 2\n1 2 .5\n3 3 -4\n", "1>2:0.5 2 3"},
      {coordinate + "pattern symmetric\r\n3 3 1\r\n2 1\r\n", "1>2:1 2>1:1 3"},
      {coordinate + "pattern symmetric\n%3 3 1\n2 1\n", "1>2:1 2>1:1 3"},
      {coordinate + "integer general\n2 2 0\n", "1 2"},
      {"%MatrixMarket matrix coordinate pattern symmetric \n2 2 1\n2 1\n", "1>2:1 2>1:1"},
      {"4 4 2\n2 1\n3 1\n", "1 2>1:0.5 3>1:0.5 4"},
      {"4 4 2\n2 1 1\n3 1 3\n", "1 2>1:0.25 3>1:0.75 4"},
      {"4 4 9\n2 1 1\n3 1 3\n", "1 2>1:0.25 3>1:0.75 4"},
      {"%%MatrixMarket matrix array real general\n2 2\n0\n0.25\n0\n9\n", "1 2>1:0.25"},
      {"%%MatrixMarket matrix array real symmetric\n2 2\n0\n0.25\n0\n", "1>2:0.25 2>1:0.25"},
  });
  expect_refusals({
      {coordinate + "pattern general\n3 3 2\n1 2\n", "cut short"},
      {coordinate + "pattern general\n3 3 1\n0 2\n", "line 3: expected a node number from 1 to 3"},
      {coordinate + "pattern general\n3 4 1\n1 2\n", "not square"},
      {coordinate + "real general\n2 2 1\n1 2 -1\n", "line 3: a negative weight"},
      {coordinate + "real skew-symmetric\n2 2 1\n2 1 1\n", "negative"},
      {coordinate + "pattern general\n1000000000000 1000000000000 1\n1 2\n", "the limit"},
      {coordinate + "pattern general\n2 2 1000000000000\n1 2\n", "cut short"},
      {"%%MatrixMarket matrix array real general\n2 2\n0\n1\n", "cut short"},
  });
  EXPECT_EQ(arcs(coordinate + "real general\n2 2 1\n1 2 -1\n", "columns=1,2"), "1>2 2");
  EXPECT_THAT(refusal(coordinate + "pattern general\n2 2 0\n", "header=yes"), HasSubstr("usage:"));
  EXPECT_THAT(refusal(coordinate + "pattern general\n2 2 0\n", "columns=2,1"), HasSubstr("usage:"));
}

TEST(Metis, ReadsWeightsAndEmptyLines) {
  expect_weights({
      {"% c\n4 2\n3\n\n1 4\n% c\n3\n", "1>3:0.5 2 3>1:1,4:1 4>3:0.5"},
      {"4 1\n2\n1", "1>2:1 2>1:1 3 4"},
      {"3 2 1\n2 1\n1 1 3 3\n2 3\n", "1>2:0.25 2>1:1,3:1 3>2:0.75"},
      {"2 1 011 2\n7 8 2 5\n7 8 1 5\n", "1>2:1 2>1:1"},
      {"2 1 100\n9 2\n9 1\n", "1>2:1 2>1:1"},
  });
  const char* const triangle = "3 3\n2 3\n1 3\n1 2\n";
  EXPECT_EQ(arcs(load(triangle, "", "a.graph").graph), "1>2,3 2>1,3 3>1,2");
  EXPECT_EQ(arcs(triangle), "1>2,3 2>3 3");
  EXPECT_EQ(arcs(load("1 2\n2 3\n", "", "edges.graph").graph), "1>2 2>3 3");
  expect_refusals({{"3 2\n2\n1 3\n", "cut short"},
                   {"2 1\n2\n3\n", "line 3: expected a node number"},
                   {"2 1\n2\n1\n1\n", "line 4: more lines"},
                   {"2 1 1\n2 1\n1\n", "line 3: the weight is missing"},
                   {"1000000000000 1\n2\n1\n", "the limit"}},
                  "format=metis");
}

TEST(Pajek, ReadsEverySection) {
  expect_weights({
      {"% c\n*Network n\n*Vertices 3\n1 \"Ann Lee\" 0.1 0.2\n2 Bo\n*Arcs\n1 2 0.5 c Blue\n",
       "3 Ann Lee>Bo:0.5 Bo"},
      {"A title\n*vertices 3\n*arcs :1 \"knows\"\n1 2 c Red\n*edges\n2 3\n",
       "1>2:0.5 2>3:1 3>2:0.5"},
      {"*Vertices 2\n1 \"x\"\n2 \"x\"\n*Edgeslist\n1 2\n*Partition p\n*Vertices 2\n1\n1\n",
       "1>2:1 2>1:1"},
      {"*Vertices 3\n*Arcslist\n1 2 3\n", "1>2:1,3:1 2 3"},
      {"*Vertices 2\n*Matrix\n0 0.5\n0 0\n", "1>2:0.5 2"},
      {"*Vertices 3 1\n*Matrix\n0 0.5\n", "1>3:0.5 2 3>1:0.5"},
  });
  expect_refusals({{"*Vertices 2\n*Edges\n1 3\n", "line 3: expected a node number from 1 to 2"},
                   {"*Vertices 2\n*Edges\n1\n", "found nothing"},
                   {"*Vertices 2\n*Edges\n1 2 heavy\n", "'heavy' is not a number"},
                   {"*Vertices 2\n*Matrix\n0 1\n", "cut short"},
                   {"*Vertices 2\n*Events\n", "unexpected section"},
                   {"*Vertices 1000000000000\n", "the limit"}});
}

TEST(Gml, ReadsDirectionLabelsAndWeights) {
  const std::string nodes =
      "node [ id 1 label \"Zo&#235; &amp; [co]\" graphics [ id 9 ] ] node [ id 2 label \"b\" ]";
  expect_weights({
      {"Creator \"x\"\ngraph\n[\n# c\nnode [ id 1 ] node [ id 2 ] node [ id 3 ]\nedge [ source 1 "
       "target 2 ] ]",
       "1>2:1 2>1:1 3"},
      {"graph[edge[source 1 target 2 value 0.5]" + nodes + " directed 1]", "Zoë & [co]>b:0.5 b"},
      {"graph [ " + nodes + " edge [ source 2 target 1 directed 1 value 9 weight .5 ] ]",
       "Zoë & [co] b>Zoë & [co]:0.5"},
      {"graph [ directed 1 node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] edge [ source 1 "
       "target 2 ] ]",
       "1>2:1 2"},
  });
  const char* const other = "graph [ directed 1 edge [ source 1 target 2 km 0.5 ] ]";
  EXPECT_EQ(weights(other, "columns=1,2,km"), "1>2:0.5 2");
  EXPECT_THAT(notes(other), HasSubstr("does not declare"));
  expect_refusals(
      {{"graph [ node [ id 1 ]", "cut short"},
       {"graph [ node [ id 1 label \"x ] ]", "never closed"},
       {"graph [ node [ id 1 ]\nnode [ id 1 ] ]", "line 2: a second node has the id '1'"},
       {"graph [\nedge [ source 1 ] ]", "line 2: a node's name is missing"},
       {"graph [ " + repeated("a [ ", 100'000), "nest deeper"}});
}

std::string graphml(const std::string& keys, const std::string& direction,
                    const std::string& body) {
  return "<?xml version='1.0'?>\n<graphml>" + keys + "<graph edgedefault='" + direction + "'>\n" +
         body + "</graph></graphml>";
}

TEST(Graphml, ReadsKeysDefaultsAndNestedGraphs) {
  const std::string keys =
      "<key id='n' for='node' attr.name='name'/><key id='i' for='edge' attr.name='weight'/>"
      "<key id='d' for='edge' attr.name='weight'><default>0.25</default></key>";
  const std::string nodes =
      "<node id='1'><data key='n'>a &amp; b</data></node><node id='2'><data "
      "key='n'><![CDATA[c]]></data></node>";
  expect_weights({
      {graphml(keys, "directed",
               nodes + "<edge source='1' target='2'/><edge source='2' target='1'><data "
                       "key='i'>1</data></edge>"),
       "a & b>c:0.25 c>a & b:1"},
      {graphml("", "undirected",
               "<node id='a'><graph><node id='b'/><node id='c'/><edge source='b' "
               "target='c'/></graph></node>"
               "<edge source='a' target='b' directed='true'/>"),
       "a>b:0.5 b>c:1 c>b:0.5"},
      {graphml("", "directed",
               "<node id='n0'><data "
               "key='g'><y:ShapeNode><y:NodeLabel>x</y:NodeLabel></y:ShapeNode></data></node>"),
       "x"},
  });
  expect_refusals({
      {graphml("", "directed", "<node id='a'>"), "line 3: the XML is malformed"},
      {graphml("", "directed", "<hyperedge/>"), "hyperedges"},
      {graphml("", "both", "<edge source='a' target='b'/>"), "not a direction"},
      {graphml("", "directed", "<node id='&#xD800;'/>"), "a character that no name may"},
      {graphml("", "directed", repeated("<graph>", 100'000) + repeated("</graph>", 100'000)),
       "nest deeper"},
      {"<!DOCTYPE g [<!ENTITY x SYSTEM 'names.txt'>]><graphml><graph><node "
       "id='&x;'/></graph></graphml>",
       "declares entities"},
  });
}

TEST(Gexf, ReadsTypesAndWeights) {
  const auto gexf = [](const std::string& graph, const std::string& edges) {
    return "<gexf>" + graph +
           "<nodes><node id='0.0' label='a'/><node id='1.0' label='b'/><node id='2.0' label='c'/>"
           "</nodes><edges>" +
           edges + "</edges></graph></gexf>";
  };
  expect_weights({
      {gexf("<graph>", "<edge source='0.0' target='1.0'/>"), "a>b:1 b>a:1 c"},
      {gexf("<graph defaultedgetype='directed'>",
            "<edge source='0.0' target='2.0' weight='3'/>"
            "<edge source='1.0' target='2.0' type='mutual'/>"),
       "a>c:0.75 b>c:0.25 c>b:1"},
      {gexf("<graph defaultedgetype='directed'><attributes class='edge'><attribute id='7' "
            "title='Weight'/></attributes>",
            "<edge source='0.0' target='1.0'><attvalues><attvalue for='7' "
            "value='.5'/></attvalues></edge>"),
       "a>b:0.5 b c"},
  });
}

TEST(Detection, RefusesByNameWhatItCannotRead) {
  expect_refusals({{"digraph G {\na -> b\n}\n", "Graphviz DOT"},
                   {"{\"nodes\": [], \"links\": []}", "JSON"},
                   {"[[1, 2], [2, 3]]", "JSON"},
                   {"c x\np edge 2 1\ne 1 2\n", "DIMACS"},
                   {"DL n=2\ndata:\n0 1\n1 0\n", "UCINET"},
                   {"1 Ann\n2 Bob Lee\n#\n1 2\n", "TGF"},
                   {"# a\nb 0.5\nc 0.1\n# b\nc 0.2\n", "LGL"},
                   {",a,b,c\na,1,0.5,0.2\nb,0.5,1,0.3\nc,0.2,0.3,1\n", "a matrix"},
                   {";a;b\na;0;1\nb;1;0\n", "a matrix"},
                   {"(0, 0) (1, 0) {}\n(0, 0) (0, 1) {}\n", "with tabs"},
                   {"Rome Oslo {}\nNew York Oslo {'weight': 1}\n", "with tabs"},
                   {"#x\n# GMT now\na 1\nb {'weight': 0.5}\nb 0\n", "save an edge list"},
                   {"<!DOCTYPE html><html></html>", "web page"},
                   {"<?xml version='1.0'?><svg/>", "neither GraphML nor GEXF"}});
  EXPECT_EQ(arcs("# one\n1 2.0\n# two\n2 3.0\n"), "1>2 2>3 3");
  EXPECT_EQ(arcs("graph tree\n<a> [b]\n"), "<a>>[b] [b] graph>tree tree");
  EXPECT_THAT(refusal("a b\n", "format=yaml"), HasSubstr("usage: --input-format"));
}

}  // namespace
}  // namespace flashover::test
