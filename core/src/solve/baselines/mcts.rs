//! Monte Carlo tree search: grows trees from the position at hand, makes the move that they favour,
//! and grows new ones. A rollout that wins ends it all.

use std::f32::consts::SQRT_2;

use rand::SeedableRng;
use rand::rngs::SmallRng;
use rand::seq::IteratorRandom;

use super::rollout::{Rollout, random_moves};
use crate::solve::Puzzle;
use crate::solve::budget::{Budget, OutOf};
use crate::solve::macro_move::Answer;
use crate::solve::problem::Problem;
use crate::{Action, Outcome};

/// These two are as in the paper's program: each tree's rollouts for each move made, and their depth.
const ROLLOUTS: usize = 500;
const ROLLOUT_MOVES: usize = 300;
/// The weight of exploring in the upper confidence bound.
const EXPLORATION: f32 = SQRT_2;

#[derive(Clone, Default)]
struct Node {
    /// By the action's place in the game's list.
    children: [Option<usize>; Action::ALL.len()],
    visits: f32,
    value: f32,
}

impl Node {
    fn upper_bound(&self, parent: &Self) -> f32 {
        self.value / self.visits + EXPLORATION * (parent.visits.ln() / self.visits).sqrt()
    }
}

pub fn mcts<P: Puzzle>(
    problem: &Problem<P>,
    beginnings: usize,
    budget: &mut Budget,
) -> Result<Answer, OutOf> {
    let mut rng = SmallRng::seed_from_u64(problem.search.seed);
    let (mut made, mut trial) = (Rollout::new(problem), Rollout::new(problem));
    loop {
        // The first nodes are the roots.
        let mut nodes = vec![Node::default(); beginnings];
        for root in (0..beginnings).cycle().take(ROLLOUTS * beginnings) {
            budget.spend(size_of_val(nodes.as_slice()))?;
            let (path, actions) = descend::<P>(&mut nodes, root, &mut rng);
            trial.reset_to(&made);
            let rollout = random_moves::<P>(&mut rng).take(ROLLOUT_MOVES);
            let outcome = trial.play(problem, actions.into_iter().chain(rollout), budget)?;
            if outcome == Outcome::Won {
                return Ok(trial.into_answer());
            }
            let value = trial.value(problem, outcome);
            for node in path {
                nodes[node].visits += 1.0;
                nodes[node].value += value;
            }
        }
        let worth = |choice: usize| {
            let children = nodes[..beginnings]
                .iter()
                .filter_map(|root| root.children[choice]);
            children.map(|child| nodes[child].value).sum::<f32>()
        };
        let choice = (0..P::ACTIONS.len()).max_by(|&a, &b| worth(a).total_cmp(&worth(b)));
        made.commit(problem, P::ACTIONS[choice.unwrap_or(0)], budget)?;
    }
}

/// Selects down to a node with an untried action, and expands it. Returns the nodes and the actions.
fn descend<P: Puzzle>(
    nodes: &mut Vec<Node>,
    root: usize,
    rng: &mut SmallRng,
) -> (Vec<usize>, Vec<Action>) {
    let (mut path, mut actions) = (vec![root], Vec::new());
    let mut at = root;
    loop {
        let node = &nodes[at];
        let choices = 0..P::ACTIONS.len();
        if let Some(untried) = choices
            .clone()
            .filter(|&choice| node.children[choice].is_none())
            .choose(rng)
        {
            nodes[at].children[untried] = Some(nodes.len());
            path.push(nodes.len());
            actions.push(P::ACTIONS[untried]);
            nodes.push(Node::default());
            return (path, actions);
        }
        let bound = |child: usize| nodes[child].upper_bound(node);
        let children = choices.zip(node.children.into_iter().flatten());
        let (choice, child) = children
            .max_by(|a, b| bound(a.1).total_cmp(&bound(b.1)))
            .expect("a game has actions");
        path.push(child);
        actions.push(P::ACTIONS[choice]);
        at = child;
    }
}
