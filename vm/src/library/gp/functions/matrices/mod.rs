//! Linear algebra.

pub mod linear_algebra;

use crate::library::gp::types::Gen;
use linear_algebra as linear;

functions! {
    1098 "gp.matsize" matsize(m: Gen) "the numbers of rows and columns" => pure(linear::size);
    1099 "gp.matdet" matdet(m: Gen) "the determinant" => plain(linear::determinant);
    1190 "gp.matpermanent" matpermanent(m: Gen) "the permanent" => plain(linear::permanent);
    1191 "gp.matsolve" matsolve(m: Gen, b: Gen) "the x with m*x = b, for a square m" => plain(linear::solve);
    1192 "gp.matrank" matrank(m: Gen) "the rank" => plain(linear::rank);
    1193 "gp.matker" matker(m: Gen) "a basis of the kernel" => plain(linear::kernel);
    1194 "gp.trace" trace(a: Gen) "the trace" => plain(linear::trace);
    1195 "gp.charpoly" charpoly(m: Gen, v: Option<Gen>) "the characteristic polynomial"
        => plain(linear::characteristic);
    1196 "gp.matid" matid(n: Gen) "the identity" => plain(linear::identity);
    1197 "gp.matdiagonal" matdiagonal(v: Gen) "the matrix with this diagonal" => plain(linear::diagonal);
    1198 "gp.mathilbert" mathilbert(n: Gen) "Hilbert's matrix" => plain(linear::hilbert);
    1199 "gp.matpascal" matpascal(n: Gen) "Pascal's triangle up to its nth row" => plain(linear::pascal);
    1200 "gp.matcompanion" matcompanion(p: Gen) "the companion matrix" => plain(linear::companion);
    1201 "gp.mattranspose" mattranspose(m: Gen) "m~" => plain(super::vectors::array::transpose);
}
