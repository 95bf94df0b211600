//! Each function by itself, on the kinds of argument that it takes.

use proptest::prelude::*;

use super::{BUT_FOR_TWO_DIGITS, compare, sample};
use crate::random_programs::{fill, one_of};
use crate::support::{hlc_fed, project};

/// Tries each call on several of the arguments, after a setting. Each must give a value for some.
fn agree_after(setting: &str, arguments: &'static [&'static str], calls: &'static [&'static str]) {
    let tries = |call| {
        let mut tries = sample(
            fill(std::slice::from_ref(call), [&one_of(arguments).boxed(); 3]),
            3 * arguments.len(),
        );
        tries.sort();
        tries.dedup();
        tries.into_iter().map(move |each| (call, format!("{setting}t=0;r={each};print([r,t])")))
    };
    let (calls, programs): (Vec<&&str>, Vec<String>) = calls.iter().flat_map(tries).unzip();
    let are_values = compare(&programs, BUT_FOR_TWO_DIGITS);
    let has_value =
        |call| calls.iter().zip(&are_values).any(|(&other, &is_value)| other == call && is_value);
    assert_eq!(calls.iter().find(|&&call| !has_value(call)), None, "it never gives a value");
}

fn agree(arguments: &'static [&'static str], calls: &'static [&'static str]) {
    agree_after("", arguments, calls);
}

/// The functions that `:help` lists and that are no word of the text.
fn missing_from(text: &str) -> Vec<String> {
    let help = hlc_fed(&["repl", "--lang", "gp"], ":help\n").stdout;
    let calls = help.lines().filter_map(|line| line.trim_start().split_once('('));
    let names: Vec<_> =
        calls.map(|it| it.0).filter(|name| name.chars().all(char::is_alphanumeric)).collect();
    assert!(names.len() > 250, "{} are listed", names.len());
    let words: Vec<_> = text.split(|it: char| !it.is_alphanumeric()).collect();
    names.into_iter().filter(|name| !words.contains(name)).map(String::from).collect()
}

#[test]
fn every_function_is_tried() {
    let tests = [include_str!("functions.rs"), include_str!("expressions.rs")].concat();
    // In gp `quit`, `error` and `allocatemem` end the line. The scripts try them, and being named here excuses them.
    assert_eq!(missing_from(&tests), [""; 0]);
}

#[test]
fn the_manual_lists_every_function() {
    assert_eq!(missing_from(&std::fs::read_to_string(project("docs/gp.md")).unwrap()), [""; 0]);
}

#[test]
#[ignore = "needs gp"]
#[rustfmt::skip]
fn number_theory() {
    agree(&["1", "2", "3", "4", "7", "8", "12", "14", "25", "36", "50", "63", "97", "360"], &[
        "isprime({0},1)", "ispseudoprime({0})", "ispseudoprime({0},2)", "factor({0}*{1}*10007^2,{2})", "factorint({0})", "core({0},1)",
        "ispowerful({0})", "istotient({0}*{1})", "isfundamental({0}-{1})", "quaddisc({0}-13)", "sqrtint({0},&t)", "logint({0},{1},&t)",
        "exponent({0}/{1})", "harmonic({0}%20,{1}%3)", "harmonic({0})", "eulerfrac({0}%20)", "bitneg({0}-9)", "bitneg({0},{1})",
        "bitnegimply({0}-9,{1}-9)", "chinese(Mod({0},{1}),Mod({2},35))", "chinese([Mod({0},4),Mod({1},9),Mod({2},5)])",
        "gcdext({0}-7,{1}-12)", "bezout({0},{1})", "znlog({0},Mod({1},101))", "znlog({0},Mod(2,65)^{1})", "znprimroot({0})", "znstar({0}*{1})[1..2]",
        "znstar({0}).cyc", "znorder(Mod({0},97),96)", "issquare(Mod({0},{1}))", "ispower(Mod({0},{1}),{2})", "sqrt(Mod({0},97))", "Mod({0},{1}).mod",
        "contfrac({0}/{1}-3)", "contfrac({0}/97,,3)", "contfracpnqn([{0},{1},{2}])", "contfracpnqn([{0},{1},{2}],1)", "bestappr({0}/997,{1})",
        "bestappr(Pi*{0},{1})", "bestappr(-{0}/Pi,{1}*{2})", "contfrac(sqrt({0}))", "contfrac({0}/Pi-{1})", "contfrac({0}*1./{1})", "contfrac(Pi*{0},7)",
        "dirmul([{0},{1},0,4,5,6],[{2}%2,1,2,3])", "dirdiv([{0}%2,{1},0,4,5,6],[{2},1,2,3,0,1])", "direuler(p=2,{0},(1+X)/(1-p*X))", "direuler(p=3,5,1-X,{0}+2)",
        "sumdivmult({0},d,d^2)", "forprimestep(p={0},99,{1},t=2*t+p)", "forprimestep(p={0},99,Mod(3,4),t+=p)", "forfactored(n=1,{0},t+=sigma(n)*#n[2]~)",
        "forsquarefree(n={0},{1},t+=n[1])", "shift({0},{1}-9)", "shiftmul({0},{1}-9)", "frac({0}/{1})", "sqr({0})", "length(divisors({0}))", "divrem({0}/3,{1}-9)", "sigma({0},-2)",
        "floor(({0}-9)/({1}-9))", "valuation([{0},{1}],2)", "for(i=1,{0}/{1},t+=i;i+=1/3)", "forprime(p={0},sqrt({1}*99),t+=p)", "forcomposite(n={0},,t=n;break)",
        "until(,if(t++>{0},break))", "parsum(i=1,{0},i)", "if(1,setrand({0});random([{0},{1}+360])>={0}&&random({1})<{1})", "default(primelimit)",
    ]);
}

#[test]
#[ignore = "needs gp"]
#[rustfmt::skip]
fn enumeration() {
    agree(&["0", "1", "2", "3", "4", "6"], &[
        "partitions({0}+3)", "partitions({0}+4,{1},{2})", "partitions({0}+4,[{1},6],[{2},7])", "partitions({0})", "forpart(p={0}+2,t=[t,p];if(#p>{1},break),,[1,4])",
        "forperm({0}%5,p,if(p==Vecsmall([1,2,3]),next);t=[t,p])", "forperm([{0},{1},{2}],p,t=[t,p])", "forsubset({0}%5,s,t=[t,s])", "forsubset([{0},{1}],s,t=[t,s])",
        "forvec(v=[[{0},3],[1,{1}],[0,4]],t=[t,v],{2}%3)", "numtoperm({0},{1}*17-9)", "permtonum(numtoperm(4,{0}*{1}))", "numtoperm(4,{0})*numtoperm(4,{1}+9)",
        "numtoperm(5,{0}*13)^({1}-3)", "vectorv({0},i,i)", "vectorsmall({0},i,i)", "parvector({0},i,i)", "powers({0}/3,{1})", "powers({0},{1},x)",
        "[[i,j]|i<-[1..{0}],i!=2;j<-[i..{1}]]", "(n->my(k={0});(m->if(m,k+self()(m-1)))(n))({1})",
    ]);
}

#[test]
#[ignore = "needs gp"]
#[rustfmt::skip]
fn vectors_and_collections() {
    agree(&["[3,1,2]", "[2,2,-1,5]~", "[1/2,-3,1/3,-3]", "[4,0,1,0,4]", "[[2,1],[1,3],[1,2],[2,1]]"], &[
        "vecsort({0},,1)", "vecsort({0},,5)", "vecsort({0},,9)", "vecsort({0},,12)", "vecsort({0},1,4)", "vecsort({0},[2,1])", "vecsort({0},(a,b)->lex(b,a))",
        "vecsort({0},(a,b)->lex(b,a),8)", "vecsort({0},cmp)", "vecsort({0},a->#Str(a),1)", "select(a->a!=2,{0},1)", "parselect(a->a!=2,{0})", "parapply(a->[a],{0})",
        "vecmax({0},&t)", "vecmin({0},&t)", "vecextract({0},5)", "vecextract({0},[3,1,1])", "vecextract({0},\"-1..2\")", "vecextract({0},\"^2\")", "vecextract({0},\"..2\")",
        "Colrev({0})", "Col({0},6)", "Vecsmall({0})", "Vec(Vecsmall({0})[2..3])", "concat(Vecsmall({0}),Vecsmall({1}))", "component({0},2)", "fold((a,b)->[a,b],{0})",
        "lex({0},{1})", "cmp({0},{1})", "setisset({0})", "setdelta(Set({0}),Set({1}))", "setsearch(Set({0}),1,1)", "setbinop((a,b)->[a,b],Set({0}),Set({1}))",
        "setbinop((a,b)->a+b,Set({0}))", "Set(concat(Vec({0}),[x,I,\"s\",Mod(1,2),Mod(0,3),x^2,1-x,Mat(1)]))", "hammingweight({0})", "norml2({0})", "Mat({0})", "Mat([{0}~,{1}~])",
        "concat(List({0}),List({1}))", "concat(List({0}),{1})", "concat({0},List({1}))", "concat(List([{0},{0}]))", "[t=List({0}),listput(t,7,2),listinsert(t,8,2),listpop(t)]",
        "if(1,t=List({0});listpop(t,1);listpop(t,2))", "if(1,t=List({0});listsort(t,1))", "if(1,t=List({0});listkill(t))", "listcreate()",
        "if(1,t=Map([{0},1;2,{1}]);mapdelete(t,2);Mat(t))", "eval(Str(Vec({0})))", "strjoin(Vec({0}),\"-\")", "strsplit(Str({0}),\", \")",
    ]);
}

#[test]
#[ignore = "needs gp"]
#[rustfmt::skip]
fn text() {
    agree(&["0", "7", "(-65)", "(10^30)", "(7/2)", "(-Pi)", "1234.56789", "1e-7"], &[
        "strprintf(\"%d|%5d|%-5d|%05d|%+d|%%\",{0},{1},{2},{0},{1})", "Strprintf(\"%s %9s %.2s %Ps\",{0},{1},{2},[{0}])", "strprintf(\"%.3f %12.1f\",{0},{1})",
        "strprintf(\"%e %.2e\",{0}+1,{1}+1)", "strprintf(\"%g %.5g\",{0}+1,{1}+1)", "strprintf(\"%x %o %X %c\",abs(floor({0})),8,255,65)", "printf(\"%s\\n\",{0})",
        "strchr([72,105])", "Strchr(65)", "Vecsmall(\"Hi\")", "eval(Str(floor({0}),\"/3\"))", "eval(\"\")", "if(1,my(p='w^2+'w*x,w={0});eval(p))", "print1({0})",
    ]);
}

#[test]
#[ignore = "needs gp"]
#[rustfmt::skip]
fn linear_algebra() {
    agree(&["[1,2,3;4,5,6;7,8,10]", "[1,2,3;2,4,6;1,0,-1]", "[1/2,0,1;0,0,-3;2/3,1,1]", "[2^70,1,0;-3,2^64,1;1,1,1]", "(Mod(1,7)*[1,2,0;3,1,1;0,2,5])", "matid(3)"], &[
        "{0}*{1}", "{0}^5", "{0}^-2", "{0}/{1}", "matdet({0})", "matpermanent({0})", "matsolve({0},[1,2,3]~)", "matrank({0})", "matker(lift({0}))", "trace({0})",
        "charpoly(lift({0}))", "matdet({0}+x)", "mattranspose({0})", "{0}[1..2,2..3]", "{0}[^1,]", "{0}[2,^3]", "{0}[1..2,1]", "vecextract({0},5)", "vecextract({0},3,[3,1])",
        "apply(a->2*a,{0})", "select(c->c[1]==1,{0})", "foreach({0},c,t=[t,c])", "Col({0})", "matsize({0})", "matdiagonal({0}[,1])", "mathilbert(3)*{0}", "matpascal(2)*{0}",
        "matcompanion(charpoly(lift({0})))", "[1,2,3]*{0}*[1,0,2]~",
    ]);
}

#[test]
#[ignore = "needs gp"]
#[rustfmt::skip]
fn polynomials() {
    agree(&["x", "(x^2-1)", "(2*x^2+2*x)", "(x^3-2)", "(x^4+x^2+1)", "((x-3)^2*(2*x+1)/3)", "(x^5-x-1)", "(-x^2-5)"], &[
        "factor({0}*{1})", "factor(Mod(1,5)*{0}*{1})", "factormod({0},7)", "polrootsmod({0},7)", "polisirreducible({0})", "polisirreducible(Mod(1,2)*3*{0})",
        "issquarefree({0}*{1})", "polroots({0})", "polrootsreal({0}*{1})", "polrootsreal({0},[1/7,oo])", "polsturm({0}*{1})", "polresultant({0},{1})",
        "polresultant({0}+y,{1}*y-1)", "polresultant({0}+y,y^2-{1},y)", "poldisc({0})", "poldisc({0}+y)", "polsym({0},6)", "polrecip({0})", "content({0})", "pollead({0})",
        "pollead({0}*y+y^2,y)", "variable({0}*y)", "simplify({0}-{0}+1)", "substvec({0}+y,[x,y],[2,z])", "apply(c->c^2,{0})", "gcd(Mod(3*{0},2),Mod(3*{1},2))",
        "liftall(Mod(Mod(1,7)*x,3*{0})^100)", "centerlift(Mod({0},5))", "charpoly(Mod(x+1,{0}))", "divrem({0},{1})", "({0})*(1+I)-I*{1}", "{0}*1.5+Pi", "{0}/(y+1)-x/y",
        "subst({0}/({1}+y),y,2)", "polcoef(({0})/(1-x-x*y)+O(x^5),4)", "Vec({0}/(1-I*x)+O(x^4))", "Vec(lift(Mod(1,2)/(1+x*3*{0})+O(x^6)))", "intformal({0}*y,y)",
    ]);
    agree(&["0", "1", "2", "5", "6", "12"], &[
        "polcyclo({0},{1}-2)", "polchebyshev({0}-2)", "polchebyshev({0}-2,2,y)", "polchebyshev({0},1+{1}%2,{2}/2)", "pollegendre({0}-2)", "pollegendre({0},{1})", "polhermite({0})",
        "pollaguerre({0})", "pollaguerre({0},{1},{2})", "bernpol({0})", "bernpol({0},y)", "polinterpolate([{0},{1},{2}])", "polinterpolate([1,3,4],[{0},{1},{2}],7)", "polylog(-{0},1/3)",
    ]);
}

#[test]
#[ignore = "needs gp"]
#[rustfmt::skip]
fn power_series() {
    agree(&["(x+O(x^6))", "(x/2-x^2+O(x^7))", "(x^2+y*x^3+O(x^9))", "(2*x+x^3)"], &[
        "atan({0})", "asin({0})", "asinh({0})", "atanh({0})", "tanh({0})", "cotan({0})", "lambertw({0})", "polylog(2,{0})", "agm(1,1+{0})", "sqrtn(1+{0},3)", "(1+{0})^y",
        "exp(I*{0})", "(1+{0})^({1})", "polcoef(exp(1+{0}),2)", "polcoef(log(2+{0}),2)", "polcoef(sin(1+{0}),2)", "polcoef(sqrt(2+{0}),2)", "polcoef(2^{0},2)", "serconvol({0}+O(x^9),{1}+O(x^9))",
        "serprec({0},x)", "serlaplace({0})", "round({0})", "subst({0},x,0)", "Polrev({0})", "({0})/y", "if(1,default(seriesprecision,4);t=exp({0});default(seriesprecision,16))",
    ]);
}

#[rustfmt::skip]
const SPECIAL_FUNCTIONS: &[&str] = &[
    "sqrt({0})", "exp({0})", "log({0})", "sin({0})", "cos({0})", "tan({0})", "cotan({0})", "sinh({0})", "cosh({0})", "tanh({0})", "asin({0})", "acos({0})",
    "atan({0})", "asinh({0})", "acosh({0})", "atanh({0})", "expm1({0})", "log1p({0})", "abs({0})", "arg({0})", "sqrtn({0},3)", "({0})^({1}+1/9)", "gamma({0})", "lngamma({0})",
    "psi({0})", "zeta({0})", "zetahurwitz({0},5/7)", "polylog(3,{0})", "dilog({0})", "lambertw(abs({0}))", "agm(2,abs({0}))", "erfc({0})", "eint1(abs({0}))", "besselj(2,{0})",
    "besseli(1/3,abs({0}))", "{0}*{1}", "{0}/({1}+1)", "precision({0}*1.)", "bitprecision({0}*1.,64)",
];

#[test]
#[ignore = "needs gp"]
fn reals_and_complex_numbers() {
    const POINTS: &[&str] =
        &["(1/3)", "3", "0.9", "(-0.4)", "(-2.3)", "17.25", "1e-9", "(1+2*I)", "(-0.7-I/5)"];
    agree(POINTS, SPECIAL_FUNCTIONS);
    agree_after("default(realprecision,100);", &POINTS[..3], SPECIAL_FUNCTIONS);
    agree(
        &["3", "19", "20", "39", "500"],
        &[
            "if(1,default(realprecision,{0});[Pi,Euler,Catalan,factorial(30),-1e5/3,1/7e9,0.,log(7),zeta(5),default(realprecision)])",
        ],
    );
}

#[test]
#[ignore = "needs gp"]
#[rustfmt::skip]
fn sums_integrals_and_roots() {
    const CALLS: &[&str] = &[
        "suminf(k=1,k/{0}^k)", "suminf(k=0,I^k/(k+{0})!)", "prodinf(k=1,1+1/{0}^k)", "prodinf(k=1,-1/{0}^k,1)", "prodeuler(p=2,30,1-1/p^{0})", "sumalt(k=1,(-1)^k/k^{0})",
        "sumpos(k=1,1/(k^4+{0}))", "solve(u=0,2,cos(u)-u/{0})", "intnum(u=0,1,exp(u^{0}))", "intnum(u=1,oo,1/u^{0})", "intnum(u=0,[oo,1],u^{0}*exp(-u))",
        "sumeulerrat(1/(p^2+{0}))", "sumeulerrat(1/p,{0}+1/2,5)", "prodeulerrat(1-{0}/p^3)", "prodeulerrat(1-1/(p-1)^2,1,{0}+1)",
    ];
    agree(&["2", "3"], CALLS);
    agree_after("default(realprecision,60);", &["5"], CALLS);
}
