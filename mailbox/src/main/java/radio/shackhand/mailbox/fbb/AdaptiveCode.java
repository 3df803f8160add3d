package radio.shackhand.mailbox.fbb;

import java.util.ArrayList;
import java.util.List;

/**
 * LZHUF's adaptive Huffman code. The nodes lie in order of weight with the root last, and places 2n and 2n + 1 are
 * siblings. Both ends must break every tie alike, so the order is part of the format.
 */
final class AdaptiveCode {
    private static final int HEAVIEST = 0x8000;

    private static final class Node {
        /** The symbol of a leaf, or the place of a branch's lighter child. */
        final int value;

        final boolean leaf;
        int weight;

        Node(int value, boolean leaf, int weight) {
            this.value = value;
            this.leaf = leaf;
            this.weight = weight;
        }
    }

    private final List<Node> nodes = new ArrayList<>();
    private final int[] placeOfSymbol;
    private final int[] parentOfPair;
    private final int root;

    AdaptiveCode(int symbols) {
        placeOfSymbol = new int[symbols];
        parentOfPair = new int[symbols - 1];
        root = 2 * symbols - 2;
        for (int symbol = 0; symbol < symbols; symbol++) {
            nodes.add(new Node(symbol, true, 1));
        }
        joinLeaves();
    }

    void write(int symbol, Bits.Writer out) {
        long code = 0;
        int width = 0;
        for (int place = placeOfSymbol[symbol]; place != root; place = parentOfPair[place / 2]) {
            code |= (long) (place & 1) << width++;
        }
        out.write(code, width);
        count(symbol);
    }

    int read(Bits.Reader in) throws Malformed {
        Node node = nodes.get(root);
        while (!node.leaf) {
            node = nodes.get(node.value + in.read(1));
        }
        count(node.value);
        return node.value;
    }

    private void count(int symbol) {
        if (nodes.get(root).weight == HEAVIEST) {
            nodes.removeIf(node -> !node.leaf);
            nodes.forEach(leaf -> leaf.weight = (leaf.weight + 1) / 2);
            joinLeaves();
        }
        int place = placeOfSymbol[symbol];
        while (place != root) {
            Node node = nodes.get(place);
            node.weight++;
            int last = place;
            while (last + 1 < root && nodes.get(last + 1).weight < node.weight) {
                last++;
            }
            put(place, nodes.get(last));
            put(last, node);
            place = parentOfPair[last / 2];
        }
        nodes.get(root).weight++;
    }

    /** Each new branch goes after all that weigh no more. */
    private void joinLeaves() {
        for (int child = 0; child < root; child += 2) {
            var branch = new Node(child, false, nodes.get(child).weight + nodes.get(child + 1).weight);
            int place = nodes.size();
            while (nodes.get(place - 1).weight > branch.weight) {
                place--;
            }
            nodes.add(place, branch);
        }
        for (int place = 0; place <= root; place++) {
            put(place, nodes.get(place));
        }
    }

    private void put(int place, Node node) {
        nodes.set(place, node);
        if (node.leaf) {
            placeOfSymbol[node.value] = place;
        } else {
            parentOfPair[node.value / 2] = place;
        }
    }
}
