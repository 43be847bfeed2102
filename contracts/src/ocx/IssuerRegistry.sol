// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";

struct Issuer {
    bool active;
    uint16 trustScoreBps;
    uint64 since; // when the issuer was first active
    bytes32 metadataHash;
    string metadataURI;
}

/// @notice Records how far each issuer is trusted, and for which attestation types.
contract IssuerRegistry is AccessControl {
    bytes32 public constant MANAGER_ROLE = keccak256("MANAGER_ROLE");
    uint16 private constant FULL_TRUST_BPS = 10_000;

    mapping(address issuer => mapping(bytes32 attestationType => bool)) public isAllowedForType;
    mapping(bytes32 attestationType => uint16) public minTrustScoreBpsForType;
    mapping(address => Issuer) private _issuers;

    event IssuerSet(
        address indexed issuer, bool active, uint16 trustScoreBps, bytes32 metadataHash, string metadataURI
    );
    event IssuerActiveSet(address indexed issuer, bool active);
    event IssuerTrustScoreSet(address indexed issuer, uint16 trustScoreBps);
    event IssuerMetadataSet(address indexed issuer, bytes32 metadataHash, string metadataURI);
    event IssuerTypePermissionSet(address indexed issuer, bytes32 indexed attestationType, bool allowed);
    event MinTrustScoreForTypeSet(bytes32 indexed attestationType, uint16 minTrustBps);

    error IssuerRegistry_InvalidAddress();
    error IssuerRegistry_InvalidBps();

    modifier manages(address issuer) {
        _checkRole(MANAGER_ROLE);
        require(issuer != address(0), IssuerRegistry_InvalidAddress());
        _;
    }

    modifier validBps(uint16 bps) {
        require(bps <= FULL_TRUST_BPS, IssuerRegistry_InvalidBps());
        _;
    }

    constructor(address admin) {
        require(admin != address(0), IssuerRegistry_InvalidAddress());
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
        _grantRole(MANAGER_ROLE, admin);
    }

    function setIssuer(
        address issuer,
        bool active,
        uint16 trustScoreBps_,
        bytes32 metadataHash,
        string calldata metadataURI
    ) external manages(issuer) validBps(trustScoreBps_) {
        Issuer storage record = _issuers[issuer];
        _setActive(record, active);
        record.trustScoreBps = trustScoreBps_;
        record.metadataHash = metadataHash;
        record.metadataURI = metadataURI;
        emit IssuerSet(issuer, active, trustScoreBps_, metadataHash, metadataURI);
    }

    function setIssuerActive(address issuer, bool active) external manages(issuer) {
        _setActive(_issuers[issuer], active);
        emit IssuerActiveSet(issuer, active);
    }

    function setIssuerTrustScore(address issuer, uint16 trustScoreBps_)
        external
        manages(issuer)
        validBps(trustScoreBps_)
    {
        _issuers[issuer].trustScoreBps = trustScoreBps_;
        emit IssuerTrustScoreSet(issuer, trustScoreBps_);
    }

    function setIssuerMetadata(address issuer, bytes32 metadataHash, string calldata metadataURI)
        external
        manages(issuer)
    {
        _issuers[issuer].metadataHash = metadataHash;
        _issuers[issuer].metadataURI = metadataURI;
        emit IssuerMetadataSet(issuer, metadataHash, metadataURI);
    }

    function setIssuerTypePermission(address issuer, bytes32 attestationType, bool allowed) external manages(issuer) {
        _setPermission(issuer, attestationType, allowed);
    }

    function setIssuerTypePermissions(address issuer, bytes32[] calldata types, bool allowed) external manages(issuer) {
        for (uint256 i; i < types.length; i++) {
            _setPermission(issuer, types[i], allowed);
        }
    }

    function setMinTrustScoreBpsForType(bytes32 attestationType, uint16 minTrustBps)
        external
        onlyRole(MANAGER_ROLE)
        validBps(minTrustBps)
    {
        minTrustScoreBpsForType[attestationType] = minTrustBps;
        emit MinTrustScoreForTypeSet(attestationType, minTrustBps);
    }

    function getIssuer(address issuer) external view returns (Issuer memory) {
        return _issuers[issuer];
    }

    function isActive(address issuer) external view returns (bool) {
        return _issuers[issuer].active;
    }

    function trustScoreBps(address issuer) external view returns (uint16) {
        return _issuers[issuer].trustScoreBps;
    }

    /// @notice Whether the issuer is active, allowed the type, and at the type's minimum score.
    function isTrustedForType(address issuer, bytes32 attestationType) external view returns (bool) {
        Issuer storage record = _issuers[issuer];
        return record.active && isAllowedForType[issuer][attestationType]
            && record.trustScoreBps >= minTrustScoreBpsForType[attestationType];
    }

    function _setActive(Issuer storage record, bool active) private {
        record.active = active;
        if (active && record.since == 0) record.since = uint64(block.timestamp);
    }

    function _setPermission(address issuer, bytes32 attestationType, bool allowed) private {
        isAllowedForType[issuer][attestationType] = allowed;
        emit IssuerTypePermissionSet(issuer, attestationType, allowed);
    }
}
