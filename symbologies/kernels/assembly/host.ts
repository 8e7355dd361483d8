// What JavaScript lends the kernels.
export declare function sin(x: f64): f64;
export declare function cos(x: f64): f64;
export declare function asin(x: f64): f64;
export declare function atan2(y: f64, x: f64): f64;
export declare function exp(x: f64): f64;
export declare function log1p(x: f64): f64;
/** Throws. */
export declare function outOfRoom(): void;
