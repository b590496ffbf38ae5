//! The intended solution: where it goes wrong, its shortcuts, and closing them.

mod closing;
mod drawing;
mod standing;
