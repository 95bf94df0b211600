//! Linear algebra.

pub mod linear_algebra;
pub mod operations;
pub mod scaled;

use super::prelude::*;
use linear_algebra as linear;

builtins! {
    1098 "gp.matsize" [Any -> Any] fn "matsize(m)" "the numbers of rows and columns" => pure!(linear::size, 1);
    1099 "gp.matdet" [Any -> Any] fn "matdet(m)" "the determinant" => plain!(linear::determinant, 1);

    1190 "gp.matpermanent" [Any -> Any] fn "matpermanent(m)" "the permanent" => plain!(linear::permanent, 1);
    1191 "gp.matsolve" [Any Any -> Any] fn "matsolve(m, b)" "the x with m*x = b, for a square m"
        => plain!(linear::solve, 2);
    1192 "gp.matrank" [Any -> Any] fn "matrank(m)" "the rank" => plain!(linear::rank, 1);
    1193 "gp.matker" [Any -> Any] fn "matker(m)" "a basis of the kernel" => plain!(linear::kernel, 1);
    1194 "gp.trace" [Any -> Any] fn "trace(a)" "the trace" => plain!(linear::trace, 1);
    1195 "gp.charpoly" [Any Any -> Any] fn "charpoly(m, {v})" "the characteristic polynomial"
        => plain!(linear::characteristic, 2);
    1196 "gp.matid" [Any -> Any] fn "matid(n)" "the identity" => plain!(linear::identity, 1);
    1197 "gp.matdiagonal" [Any -> Any] fn "matdiagonal(v)" "the matrix with this diagonal" => plain!(linear::diagonal, 1);
    1198 "gp.mathilbert" [Any -> Any] fn "mathilbert(n)" "Hilbert's matrix" => plain!(linear::hilbert, 1);
    1199 "gp.matpascal" [Any -> Any] fn "matpascal(n)" "Pascal's triangle up to its nth row" => plain!(linear::pascal, 1);
    1200 "gp.matcompanion" [Any -> Any] fn "matcompanion(p)" "the companion matrix" => plain!(linear::companion, 1);
    1201 "gp.mattranspose" [Any -> Any] fn "mattranspose(m)" "m~" => plain!(super::vectors::array::transpose, 1);
}
