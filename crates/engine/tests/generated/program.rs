//! A generated program as a tree, and how to shrink it.

use std::fmt;

#[derive(Clone)]
pub struct Node {
    pub rule: &'static str,
    pub pieces: Vec<Piece>,
}

#[derive(Clone)]
pub enum Piece {
    Text(&'static str),
    One(Node),
    Many(Vec<Node>),
}

impl Node {
    /// Cuts the program down for as long as `still_fails` holds.
    pub fn shrink(mut self, still_fails: &mut dyn FnMut(&Node) -> bool) -> Node {
        loop {
            let before = self.descendants().len();
            let mut target = 0;
            while target < self.descendants().len() {
                let mut candidates =
                    self.descendants()[target].simpler().into_iter().map(|simpler| {
                        let mut whole = self.clone();
                        whole.replace(&mut target.clone(), &simpler);
                        whole
                    });
                match candidates.find(|candidate| still_fails(candidate)) {
                    Some(smaller) => self = smaller,
                    None => target += 1,
                }
            }
            if self.descendants().len() == before {
                return self;
            }
        }
    }

    /// This node with a run of its repeated parts removed, or a node of its rule from inside it.
    fn simpler(&self) -> Vec<Node> {
        let mut simpler = Vec::new();
        for (position, piece) in self.pieces.iter().enumerate() {
            let Piece::Many(nodes) = piece else { continue };
            let mut run = nodes.len();
            while run > 0 {
                for start in (0..nodes.len()).step_by(run).rev() {
                    let kept = [&nodes[..start], &nodes[nodes.len().min(start + run)..]].concat();
                    let mut node = self.clone();
                    node.pieces[position] = Piece::Many(kept);
                    simpler.push(node);
                }
                run /= 2;
            }
        }
        let inner = self.descendants().into_iter().skip(1).filter(|node| node.rule == self.rule);
        simpler.extend(inner.cloned());
        simpler
    }

    /// This node and all below it, parents first.
    fn descendants(&self) -> Vec<&Node> {
        let children = self.pieces.iter().flat_map(|piece| match piece {
            Piece::Text(_) => &[],
            Piece::One(node) => std::slice::from_ref(node),
            Piece::Many(nodes) => nodes,
        });
        std::iter::once(self).chain(children.flat_map(Node::descendants)).collect()
    }

    /// Replaces the node that is `skip` places into `descendants`. False if there are too few.
    fn replace(&mut self, skip: &mut usize, new: &Node) -> bool {
        if *skip == 0 {
            *self = new.clone();
            return true;
        }
        *skip -= 1;
        self.pieces.iter_mut().any(|piece| match piece {
            Piece::Text(_) => false,
            Piece::One(node) => node.replace(skip, new),
            Piece::Many(nodes) => nodes.iter_mut().any(|node| node.replace(skip, new)),
        })
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.pieces.iter().try_for_each(|piece| match piece {
            Piece::Text(text) => f.write_str(text),
            Piece::One(node) => node.fmt(f),
            Piece::Many(nodes) => nodes.iter().try_for_each(|node| writeln!(f, "{node}")),
        })
    }
}
