mod tables;
mod neighbours;
